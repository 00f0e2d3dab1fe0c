// A scratch copy of the code to measure on, so that the benchmark can edit and stage freely.
import { rmSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { walkFolder } from "../../src/workspace/walk.js";
import { createRepository, type Repository } from "../support/repository.js";
import type { Side } from "./timing.js";

export class Subject {
  readonly repository: Repository = createRepository();
  readonly sources: string[] = [];
  lineCount = 0;
  /** Files of about 150, 400 and 900 lines. */
  readonly edited: string[];
  private readonly lengths = new Map<string, number>();
  private editCount = 0;

  /** With several copies, a comment makes each file's content distinct. */
  constructor(path: string, copies = 1) {
    for (const name of walkFolder(path, "", { honoursGitIgnore: true })) {
      const bytes = readFileSync(join(path, name));
      const isSource = /\.cs$/i.test(name);
      for (let copy = 0; copy < copies; copy++) {
        const target = copies > 1 ? `copy${copy}/${name}` : name;
        this.repository.write(
          target,
          isSource && copy > 0 ? Buffer.concat([bytes, Buffer.from(`\n// ${copy}\n`)]) : bytes,
        );
        if (isSource) this.sources.push(target);
      }
      if (!isSource) continue;
      const text = bytes.toString();
      this.lineCount += copies * text.split("\n").length;
      const isEditable = !/test|auto-?generated|\.designer\./i.test(name + text.slice(0, 300)) && editPlaceIn(text) > 0;
      if (isEditable) this.lengths.set(copies > 1 ? `copy0/${name}` : name, text.split("\n").length);
    }
    this.repository.commit();
    const distance = (name: string, lines: number) => Math.abs((this.lengths.get(name) ?? 0) - lines);
    this.edited = [150, 400, 900].map(
      (lines) => [...this.lengths.keys()].sort((a, b) => distance(a, lines) - distance(b, lines))[0],
    );
  }

  get description(): string {
    const edited = this.edited.map((name) => this.lengths.get(name)).join(", ");
    return `${this.sources.length} C# files, ${this.lineCount} lines; the edited files have ${edited} lines`;
  }

  /** Puts one statement, never the same twice, into a method. It replaces the one before. */
  edit(name: string, statement = `System.GC.KeepAlive(${this.editCount++});`): void {
    const text = this.repository.read(name).replace(/\/\*bench\*\/.*?\/\*end\*\//, "");
    const at = editPlaceIn(text);
    this.repository.write(name, `${text.slice(0, at)}/*bench*/${statement}/*end*/${text.slice(at)}`);
  }

  editAndStage(): void {
    for (const name of this.edited) this.edit(name);
    this.repository.git("add", "--", ...this.edited);
  }

  clearCache(): void {
    rmSync(this.repository.env.CSGREP_CACHE_DIR ?? "", { recursive: true, force: true });
  }

  /** Gives csgrep's JSON, and fails if it could not do its job. */
  json(...args: string[]) {
    const { status, stdout, stderr } = this.repository.csgrep(...args, "--json");
    if (status !== 0 && status !== 1) throw new Error(`csgrep ${args.join(" ")} failed: ${stderr}`);
    return JSON.parse(stdout);
  }

  csgrep(args: string[], prepare?: () => void): Side {
    const run = () => {
      const { status, stderr } = this.repository.csgrep(...args);
      if (status !== 0 && status !== 1) throw new Error(`csgrep ${args.join(" ")} failed: ${stderr}`);
    };
    return { name: "csgrep", prepare, run };
  }

  get bareNode(): Side {
    return { name: "bare Node", run: () => this.repository.run(process.execPath, ["-e", "0"]) };
  }
}

/** Just inside the body of the first method whose header ends its line. Zero if there is none. */
function editPlaceIn(text: string): number {
  const match = /^\s+(?:public|private|internal|protected) [^=;{]*\)\s*\n\s+\{/m.exec(text);
  return match ? match.index + match[0].length : 0;
}
