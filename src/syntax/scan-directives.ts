import { evaluate, parseCondition } from "./conditions.js";
import type { Directive, SyntaxFault } from "./tokens.js";

const DIRECTIVE = /#[ \t]*([a-z]*)([^\r\n]*)/y;
const NEXT_DIRECTIVE = /[\r\n][ \t]*#/g;
const CONFLICT_MARK = /(<{7}|\|{7}|={7}|>{7})(?: [^\r\n]*)?(?=[\r\n]|$)/y;
const CONFLICT_DIRECTIVES: Readonly<Record<string, string>> = { "<": "if", "|": "elif", "=": "else", ">": "endif" };

interface OpenGroup {
  /** An earlier branch is always taken, so the later ones are dead. */
  isSettled: boolean;
  isDead: boolean;
  readonly isInsideDead: boolean;
}

/** Reads directive lines, and steps over branches that no symbol can turn on: those need not be C#. */
export class DirectiveScanner {
  readonly directives: Directive[] = [];
  private readonly groups: OpenGroup[] = [];

  constructor(
    private readonly text: string,
    private readonly faults: SyntaxFault[],
  ) {}

  /** Reads the directive at `start` and answers where live text goes on. */
  read(start: number, tokenIndex: number): number {
    let end = this.readLine(start, tokenIndex);
    while (this.groups.at(-1)?.isDead) {
      NEXT_DIRECTIVE.lastIndex = end;
      if (!NEXT_DIRECTIVE.test(this.text)) return this.text.length;
      end = this.readLine(NEXT_DIRECTIVE.lastIndex - 1, tokenIndex);
    }
    return end;
  }

  /** Reads a merge conflict mark as a directive, so that both sides are analysed. Undefined if there is none. */
  readConflictMark(start: number, tokenIndex: number): number | undefined {
    CONFLICT_MARK.lastIndex = start;
    if (!CONFLICT_MARK.test(this.text)) return undefined;
    const name = CONFLICT_DIRECTIVES[this.text.charAt(start)] ?? "";
    if (name === "if") this.faults.push({ offset: start, message: "merge conflict marks" });
    const end = CONFLICT_MARK.lastIndex;
    this.record({ name, argument: `conflict-${name}`, start, end, tokenIndex });
    return end;
  }

  finish(): void {
    if (this.groups.length > 0) this.faults.push({ offset: this.text.length, message: "#if without #endif" });
  }

  private readLine(start: number, tokenIndex: number): number {
    DIRECTIVE.lastIndex = start;
    const [line = "", name = "", rest = ""] = DIRECTIVE.exec(this.text) ?? [];
    const end = start + line.length;
    this.record({ name, argument: rest.replace(/\/\/.*/, "").trim(), start, end, tokenIndex });
    return end;
  }

  private record(directive: Directive): void {
    const { name } = directive;
    const isInDeadText = this.groups.at(-1)?.isDead ?? false;
    if (name === "if") this.groups.push({ isSettled: false, isDead: false, isInsideDead: isInDeadText });
    const group = this.groups.at(-1);
    if (name !== "if" && name !== "elif" && name !== "else" && name !== "endif") {
      if (isInDeadText) return;
    } else if (!group) {
      this.faults.push({ offset: directive.start, message: `#${name} without #if` });
      return;
    } else if (name === "endif") {
      this.groups.pop();
    } else {
      const value = name === "else" || evaluate(parseCondition(directive.argument), () => undefined);
      group.isDead = group.isInsideDead || group.isSettled || value === false;
      group.isSettled ||= value === true;
    }
    this.directives.push(directive);
  }
}
