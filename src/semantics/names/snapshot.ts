import type { SyntaxNode } from "../../syntax/tree.js";
import type { SemanticHost } from "../compilation.js";
import type { NameKey } from "../declared-names.js";
import type { FileDeclarations } from "../file-declarations.js";
import { Trace } from "../memory/trace.js";
import type { ConstantValue } from "../symbols.js";
import type { MemberSymbol } from "../types/member-symbol.js";
import type { Scope } from "./scope.js";

export interface FileInAnalysis {
  nodeOfParameter(member: MemberSymbol, position: number): SyntaxNode | undefined;
}

/** The only way to the host's index of names, so that every lookup is recorded. */
export class Snapshot {
  /** The file whose model was last asked. Symbols are shared between files, so they hold no nodes themselves. */
  fileInAnalysis: FileInAnalysis | undefined = undefined;
  private readonly answers = new Map<NameKey, { readonly trace: Trace; readonly paths: readonly string[] }>();
  private readonly files = new Map<string, FileDeclarations>();

  constructor(
    readonly host: SemanticHost,
    /** Parses a constant expression that is kept as text. Working it out can be cut off and resumed, so that is apart. */
    readonly prepareFolding: (expression: string, scope: Scope) => () => ConstantValue | undefined,
  ) {}

  pathsDeclaring(key: NameKey): readonly string[] {
    let answer = this.answers.get(key);
    if (!answer) this.answers.set(key, (answer = { trace: new Trace(key), paths: this.host.pathsDeclaring(key) }));
    answer.trace.read();
    return answer.paths;
  }

  /** For the file being analysed, or a path that `pathsDeclaring` gave. */
  declarationsOf(path: string): FileDeclarations {
    let file = this.files.get(path);
    if (!file) this.files.set(path, (file = this.host.declarationsOf(path)));
    return file;
  }
}
