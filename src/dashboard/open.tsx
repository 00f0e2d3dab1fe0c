// The dashboard's only way in, and the only place where it touches the terminal, the clock, files and the daemon.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { emitKeypressEvents, type Key } from "node:readline";
import type { Ending, LiveFindings } from "../daemon/subscription.js";
import type { Finding } from "../engine/finding.js";
import { Source } from "../source/source.js";
import { editorCommand, runEditor } from "./editor.js";
import { meaningOf, nameOfKey, type Command } from "./keys.js";
import { reduce, type Action } from "./reduce.js";
import { Screen } from "./screen.js";
import { initialState, selectedFinding, type Notice, type State } from "./state.js";
import { frameOf } from "./views/dashboard.js";

export interface DashboardOptions {
  readonly root: string;
  readonly live: LiveFindings;
  readonly hasColor: boolean;
}

const NOTICE_MILLISECONDS = 6000;
/** The first scan needs the processor more than its progress bar does. */
const PROGRESS_FRAME_MILLISECONDS = 100;
const ESCAPE_MILLISECONDS = 40;

/** Resolves when the user quits or the daemon is gone, with the terminal as it was. */
export function openDashboard(options: DashboardOptions): Promise<Ending | undefined> {
  return new Session(options).run();
}

class Session {
  private readonly screen = new Screen(process.stdin, process.stdout);
  private state: State;
  private sourceIsOf: Finding | undefined;
  private isFrameDue = false;
  private progressTimer: NodeJS.Timeout | undefined;
  private noticeTimer: NodeJS.Timeout | undefined;
  private isPasting = false;
  private isFixing = false;
  private isEditing = false;

  constructor(private readonly options: DashboardOptions) {
    const { root, hasColor } = options;
    this.state = initialState({ title: basename(root), hasColor, size: this.screen.size });
  }

  async run(): Promise<Ending | undefined> {
    const { screen } = this;
    const { live } = this.options;
    // Before Node prints an uncaught error, which the alternate screen would swallow.
    process.on("uncaughtExceptionMonitor", () => screen.release());
    process.on("exit", () => screen.release());
    for (const signal of ["SIGTERM", "SIGHUP", "SIGQUIT"]) process.on(signal, () => this.obey("quit"));
    process.on("SIGINT", () => this.isEditing || this.obey("quit"));
    for (const stream of [process.stdin, process.stdout]) stream.on("error", () => live.close());
    process.stdin.on("end", () => live.close());
    process.stdout.on("resize", () => this.obey("redraw"));
    // Node waits half a second after Esc for the rest of a sequence, unless the interface it is given says otherwise.
    emitKeypressEvents(
      process.stdin,
      Object.create(null, { escapeCodeTimeout: { value: ESCAPE_MILLISECONDS } }) as undefined,
    );
    process.stdin.on("keypress", (_: unknown, key: Key) => this.press(key));
    screen.take();
    const ending = live.follow((update) => this.dispatch({ type: "update", update }));
    this.draw();
    try {
      return await ending;
    } finally {
      screen.release();
    }
  }

  private dispatch(action: Action): void {
    const { notice } = this.state;
    this.state = reduce(this.state, action);
    if (this.state.notice && this.state.notice !== notice) {
      clearTimeout(this.noticeTimer);
      this.noticeTimer = setTimeout(
        () => this.dispatch({ type: "notice", notice: undefined }),
        NOTICE_MILLISECONDS,
      ).unref();
    }
    if (action.type === "update" && action.update.type === "progress") {
      this.progressTimer ??= setTimeout(() => this.draw(), PROGRESS_FRAME_MILLISECONDS).unref();
    } else if (!this.isFrameDue) {
      this.isFrameDue = true;
      setImmediate(() => this.draw());
    }
  }

  private draw(): void {
    clearTimeout(this.progressTimer);
    this.progressTimer = undefined;
    this.isFrameDue = false;
    const finding = selectedFinding(this.state);
    if (finding !== this.sourceIsOf)
      this.state = reduce(this.state, { type: "source", source: finding && this.read(finding.path) });
    this.sourceIsOf = finding;
    this.screen.draw(frameOf(this.state));
  }

  private read(path: string): Source | undefined {
    try {
      return new Source(path, readFileSync(join(this.options.root, path)));
    } catch {
      // The lines that the finding carries will do.
      return undefined;
    }
  }

  private press(key: Key): void {
    if (key.name === "paste-start" || key.name === "paste-end") this.isPasting = key.name === "paste-start";
    const name = nameOfKey(key);
    if (this.isPasting && name !== "ctrl-c" && (this.state.mode !== "filter" || [...name].length > 1)) return;
    if (this.state.notice) this.dispatch({ type: "notice", notice: undefined });
    const meaning = meaningOf(name, this.state);
    if (typeof meaning === "string") this.obey(meaning);
    else if (meaning) this.dispatch(meaning);
  }

  private say(text: string, tone: Notice["tone"]): void {
    this.dispatch({ type: "notice", notice: { text, tone } });
  }

  private obey(command: Command): void {
    const finding = selectedFinding(this.state);
    switch (command) {
      case "quit":
        this.screen.release();
        return this.options.live.close();
      case "redraw":
        this.screen.forget();
        return this.dispatch({ type: "resize", size: this.screen.size });
      case "suspend":
        return this.suspend();
      case "rescan":
        this.say("Looking at every file again.", "plain");
        return void this.options.live.rescan();
      case "fix":
        return void (finding && this.fix(finding));
      case "edit":
        return void (finding && this.edit(finding));
    }
  }

  private suspend(): void {
    if (process.platform === "win32") return;
    this.screen.release();
    // The whole group, as the terminal would: a wrapper such as npx must stop too. It returns on `fg`.
    process.kill(0, "SIGTSTP");
    this.screen.take();
    this.obey("redraw");
  }

  private async fix({ path, fingerprint, fixes, start }: Finding): Promise<void> {
    const index = this.state.fixIndex;
    const fix = fixes[index];
    if (!fix) return this.say("This finding has no automatic fix. Press e to edit it.", "plain");
    if (this.isFixing) return;
    this.isFixing = true;
    const isStaged = this.state.view.scope === "staged";
    const failure = await this.options.live.fix({ path, fingerprint, index });
    this.isFixing = false;
    if (failure !== undefined) return this.say(failure, "bad");
    this.say(`✓ Fixed ${basename(path)}:${start.line}. ${isStaged ? "Now git add it." : `${fix.title}.`}`, "good");
  }

  private async edit({ path, start }: Finding): Promise<void> {
    const place = { path: join(this.options.root, path), line: start.line, column: start.col };
    const command = editorCommand(place, process.env);
    if (!command) return this.say("Set EDITOR to the editor that e should open.", "bad");
    if (this.isEditing) return;
    this.isEditing = !command.isWindowed;
    if (!command.isWindowed) this.screen.release();
    const failure = await runEditor(command);
    if (!command.isWindowed) this.screen.take();
    this.isEditing = false;
    this.obey("redraw");
    if (failure !== undefined) this.say(failure, "bad");
  }
}
