// A real terminal for tests: a shell in a tmux server of the test's own.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { until } from "./daemon.js";
import { temporaryFolder, type Repository } from "./repository.js";

export const HAS_TMUX = spawnSync("tmux", ["-V"]).status === 0;

export class Terminal {
  private readonly socket = join(temporaryFolder(), "tmux");

  constructor(
    private readonly repository: Repository,
    columns = 80,
    rows = 24,
  ) {
    const shell = ["env", "PS1=prompt> ", "ENV=", "sh", "-i"];
    this.tmux("-f", "/dev/null", "new-session", "-d", "-x", `${columns}`, "-y", `${rows}`, ...shell);
  }

  /** Keys by tmux's names, or text. */
  press(...keys: string[]): void {
    this.tmux("send-keys", "--", ...keys);
  }

  resize(columns: number, rows: number): void {
    this.tmux("resize-window", "-x", `${columns}`, "-y", `${rows}`);
  }

  screen(...options: string[]): string {
    return this.tmux("capture-pane", "-p", ...options);
  }

  /** One of tmux's formats, such as `#{alternate_on}`. */
  property(format: string): string {
    return this.tmux("display-message", "-p", format).trim();
  }

  async shows(...patterns: RegExp[]): Promise<string> {
    let screen = "";
    const isShown = () => ((screen = this.screen()), patterns.every((pattern) => pattern.test(screen)));
    await until("the screen", isShown).catch(() =>
      assert.unreachable(`Not all of ${patterns.join(" ")} is on:\n${screen}`),
    );
    return screen;
  }

  close(): void {
    this.tmux("kill-server");
  }

  private tmux(...args: string[]): string {
    const env = { TMUX: "", LC_ALL: "C.UTF-8" };
    const { status, stdout, output } = this.repository.run("tmux", ["-u", "-S", this.socket, ...args], { env });
    assert.is(status, 0, output);
    return stdout;
  }
}
