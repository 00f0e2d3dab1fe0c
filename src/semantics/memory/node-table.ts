import type { SyntaxNode } from "../../syntax/tree.js";
import { descend } from "./depth.js";
import { switchTrace, type Trace } from "./trace.js";

/** One answer for each node, worked out once. Unlike memos, all answers share one trace, which is much cheaper. */
export class NodeTable<Owner, T> {
  private answers: Map<SyntaxNode, T> | undefined = undefined;

  constructor(
    private readonly owner: Owner,
    private readonly trace: Trace,
    private readonly compute: (owner: Owner, node: SyntaxNode) => T,
    /** The answer for a node that depends on itself, as in `var a = a;`. */
    private readonly fallback: T,
  ) {}

  get(node: SyntaxNode): T {
    this.trace.read();
    const known = this.answers?.get(node);
    if (known !== undefined) return known;
    return (this.answers?.has(node) ? undefined : descend(NodeTable.fill, this, node)) ?? this.fallback;
  }

  private static fill<Owner, T>(table: NodeTable<Owner, T>, node: SyntaxNode): T {
    const answers = (table.answers ??= new Map<SyntaxNode, T>());
    if (answers.has(node)) return answers.get(node) ?? table.fallback;
    const outer = switchTrace(table.trace);
    answers.set(node, table.fallback);
    try {
      const answer = table.compute(table.owner, node);
      answers.set(node, answer);
      return answer;
    } catch (thrown) {
      answers.delete(node);
      throw thrown;
    } finally {
      switchTrace(outer);
    }
  }
}
