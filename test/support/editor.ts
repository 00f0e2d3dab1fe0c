// An editor's side of the language server protocol, spoken to the built server over its standard input and output.
import { spawn } from "node:child_process";
import { fileURLToPath, pathToFileURL } from "node:url";
import { relative } from "node:path";
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { CSGREP, type Repository } from "./repository.js";

export const MODERN_EDITOR = {
  textDocument: { codeAction: { resolveSupport: { properties: ["edit"] } } },
  workspace: { workspaceEdit: { documentChanges: true } },
};

export class Editor {
  readonly published = [];
  readonly messages: string[] = [];
  readonly ended: Promise<number | null>;
  private readonly documents = new Map<string, TextDocument>();
  private readonly connection;

  constructor(readonly repository: Repository) {
    const { root, env } = repository;
    const server = spawn(process.execPath, [CSGREP, "lsp", "--stdio"], {
      cwd: root,
      env,
      stdio: ["pipe", "pipe", "inherit"],
    });
    this.ended = new Promise((resolve) => server.on("exit", resolve));
    this.connection = createProtocolConnection(
      new StreamMessageReader(server.stdout),
      new StreamMessageWriter(server.stdin),
    );
    this.connection.onNotification("textDocument/publishDiagnostics", (params) => this.published.push(params));
    this.connection.onNotification("window/showMessage", ({ message }) => this.messages.push(message));
    this.connection.listen();
  }

  async start(capabilities: object = MODERN_EDITOR): Promise<this> {
    await this.connection.sendRequest("initialize", { processId: process.pid, rootUri: this.uriOf(""), capabilities });
    this.notify("initialized", {});
    return this;
  }

  /** Gives the server's exit status. */
  async quit(): Promise<number | null> {
    await this.connection.sendRequest("shutdown");
    this.notify("exit");
    return this.ended;
  }

  uriOf(path: string): string {
    return pathToFileURL(this.repository.path(path)).href;
  }

  notify(method: string, ...params: object[]): void {
    void this.connection.sendNotification(method, ...params);
  }

  textOf(path: string): string {
    return this.documents.get(path).getText();
  }

  open(path: string, text = this.repository.read(path)): this {
    const uri = this.uriOf(path);
    this.documents.set(path, TextDocument.create(uri, "csharp", 1, text));
    this.notify("textDocument/didOpen", { textDocument: { uri, languageId: "csharp", version: 1, text } });
    return this;
  }

  close(path: string): void {
    this.documents.delete(path);
    this.notify("textDocument/didClose", { textDocument: { uri: this.uriOf(path) } });
  }

  rangeOf(path: string, part: string) {
    const document = this.documents.get(path);
    const start = document.getText().indexOf(part);
    if (start < 0) throw new Error(`${path} does not hold ${part}`);
    return { start: document.positionAt(start), end: document.positionAt(start + part.length) };
  }

  replace(path: string, part: string, text: string): void {
    this.change(path, { range: this.rangeOf(path, part), text });
  }

  /** The text under each of a document's squiggles, once the server has caught up with its version. */
  squigglesIn(path: string): string[] | undefined {
    const document = this.documents.get(path);
    const last = this.published.findLast(({ uri }) => uri === this.uriOf(path));
    if (!last || last.version !== document?.version) return undefined;
    return last.diagnostics.map(({ code, range }) => `${code} ${document.getText(range)}`);
  }

  hover(path: string, part: string) {
    const params = { textDocument: { uri: this.uriOf(path) }, position: this.rangeOf(path, part).start };
    return this.connection.sendRequest("textDocument/hover", params);
  }

  actionsAt(path: string, part: string, only?: string[]) {
    const { start } = this.rangeOf(path, part);
    const params = {
      textDocument: { uri: this.uriOf(path) },
      range: { start, end: start },
      context: { diagnostics: [], only },
    };
    return this.connection.sendRequest("textDocument/codeAction", params);
  }

  /** A file that it changes and that is not open gets opened, as in a real editor. */
  async apply(action): Promise<void> {
    const { edit } = action.edit ? action : await this.connection.sendRequest("codeAction/resolve", action);
    const files =
      edit.documentChanges ?? Object.entries(edit.changes).map(([uri, edits]) => ({ textDocument: { uri }, edits }));
    for (const { textDocument, edits } of files) {
      const path = relative(this.repository.root, fileURLToPath(textDocument.uri)).replaceAll("\\", "/");
      if (!this.documents.has(path)) this.open(path);
      const document = this.documents.get(path);
      if ((textDocument.version ?? document.version) !== document.version)
        throw new Error("The edit is for another version.");
      this.change(path, { text: TextDocument.applyEdits(document, edits) });
    }
  }

  private change(path: string, change): void {
    const document = this.documents.get(path);
    const { uri, version } = TextDocument.update(document, [change], document.version + 1);
    this.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges: [change] });
  }
}
