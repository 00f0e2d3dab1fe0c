// Ink lays the frame out, and this puts it on the terminal. Ink's own writer clears the screen for each frame that is
// as tall as the terminal, has no alternate screen, and draws nothing at all when `CI` is set.
import type { Size } from "./layout.js";

/** The alternate screen, with no cursor and no wrapping, and with pastes marked so that they are not taken for keys. */
const ENTER = "\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h";
const LEAVE = "\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l";
const BEGIN_FRAME = "\x1b[?2026h";
const END_FRAME = "\x1b[?2026l";

export class Screen {
  private shown: readonly string[] | undefined;
  private isTaken = false;

  constructor(
    private readonly input: NodeJS.ReadStream,
    private readonly output: NodeJS.WriteStream,
  ) {}

  get size(): Size {
    return { columns: this.output.columns || 80, rows: this.output.rows || 24 };
  }

  take(): void {
    if (this.isTaken) return;
    this.isTaken = true;
    this.forget();
    this.input.setRawMode(true).resume();
    this.output.write(ENTER);
  }

  /** Leaves the terminal as it was found. */
  release(): void {
    if (!this.isTaken) return;
    this.isTaken = false;
    this.output.write(LEAVE);
    this.input.setRawMode(false).pause();
  }

  /** Makes the next frame draw every line. */
  forget(): void {
    this.shown = undefined;
  }

  /** Writes only the lines that differ from the last frame's. */
  draw(frame: readonly string[]): void {
    if (!this.isTaken) return;
    let changes = "";
    for (let row = 0; row < this.size.rows; row++)
      if (!this.shown || frame[row] !== this.shown[row]) changes += `\x1b[${row + 1};1H\x1b[2K${frame[row] ?? ""}`;
    this.shown = frame;
    if (changes !== "") this.output.write(BEGIN_FRAME + changes + END_FRAME);
  }
}
