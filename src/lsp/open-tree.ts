import { setTimeout as sleep } from "node:timers/promises";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { TreeWatcher, type Hints } from "../daemon/watcher.js";
import { messageOf } from "../source/user-error.js";
import type { Overlay } from "../workspace/check.js";
import type { CheckRequest, CheckResult } from "../workspace/request.js";
import { Workspace } from "../workspace/workspace.js";

export interface TreeListener {
  /** `current` holds the documents, by path, that have not changed since the check began. */
  onResult(tree: OpenTree, result: CheckResult, current: ReadonlyMap<string, TextDocument>): void;
  onFault(message: string): void;
  onNotice(message: string): void;
}

/** Lets a burst of keys or of file events end. */
const SETTLE_MILLISECONDS = 25;
/** File events get dropped, so typing trusts the last look at the disk only for this long. */
const TRUST_MILLISECONDS = 10_000;

/** A working tree with the editor's buffers laid over it. It checks the open files again whenever anything changes. */
export class OpenTree implements Hints {
  readonly workspace: Workspace;
  /** By path. */
  readonly documents = new Map<string, TextDocument>();
  private readonly watcher: TreeWatcher;
  private readonly changedPaths = new Set<string>();
  private trustedUntil = 0;
  private isStale = false;
  private checking: Promise<void> | undefined;
  private result: CheckResult | undefined;
  private fault: string | undefined;

  constructor(
    readonly root: string,
    /** Where the search for a configuration starts. */
    private readonly cwd: string,
    private readonly listener: TreeListener,
    watches: boolean,
  ) {
    this.workspace = new Workspace({ root, usesDiskCache: true, isLongLived: true });
    this.watcher = new TreeWatcher(root, false, this, (message) => listener.onNotice(message));
    if (watches) void this.watcher.start();
  }

  sourceChanged(path: string): void {
    this.changedPaths.add(path);
    this.bufferChanged();
  }

  layoutChanged(): void {
    this.trustedUntil = 0;
    this.bufferChanged();
  }

  otherFileChanged(): void {
    this.trustedUntil = 0;
  }

  indexChanged(): void {
    this.trustedUntil = 0;
  }

  bufferChanged(): void {
    this.isStale = true;
    this.checking ??= this.checkUntilCurrent();
  }

  /** The findings of the buffers as they are now. */
  async currentResult(): Promise<CheckResult | undefined> {
    await this.checking;
    return this.result;
  }

  requestFor(paths: readonly string[]): CheckRequest {
    return { cwd: this.cwd, mode: "working-tree", paths, isLive: true };
  }

  overlay(): Overlay {
    // Decoding drops one byte-order mark. One that the editor counts as text must stay, or the first line would shift.
    const bytesOf = (text: string): Uint8Array => Buffer.from(text.startsWith("\ufeff") ? `\ufeff${text}` : text);
    return new Map([...this.documents].map(([path, document]) => [path, bytesOf(document.getText())]));
  }

  async close(): Promise<void> {
    await Promise.all([this.watcher.close(), this.workspace.close()]);
  }

  private async checkUntilCurrent(): Promise<void> {
    while (this.isStale) {
      await sleep(SETTLE_MILLISECONDS);
      this.isStale = false;
      if (this.documents.size > 0) await this.check();
    }
    this.checking = undefined;
  }

  private async check(): Promise<void> {
    const versions = new Map([...this.documents.values()].map((document) => [document, document.version]));
    const changedPaths = performance.now() < this.trustedUntil ? [...this.changedPaths] : undefined;
    this.changedPaths.clear();
    if (!changedPaths) this.trustedUntil = performance.now() + TRUST_MILLISECONDS;
    const request = { ...this.requestFor([...this.documents.keys()]), changedPaths };
    try {
      this.result = await this.workspace.check(request, undefined, this.overlay());
    } catch (error) {
      this.result = undefined;
      this.trustedUntil = 0;
      return this.noteFault(messageOf(error));
    }
    this.watcher.follow(this.workspace.watchedPaths());
    this.noteFault(this.result.configurationFault);
    // Keys that were pressed during the check are still waiting to be read.
    await sleep(0);
    const current = [...this.documents].filter(([, document]) => versions.get(document) === document.version);
    this.listener.onResult(this, this.result, new Map(current));
  }

  private noteFault(fault: string | undefined): void {
    if (fault !== undefined && fault !== this.fault) this.listener.onFault(fault);
    this.fault = fault;
  }
}
