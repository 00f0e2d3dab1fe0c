import { canRunAfter, defineRule, enclosingFunction, type RuleContext, type SyntaxNode } from "#api";

export default defineRule({
  id: "CA2014",
  name: "stackalloc-in-loop",
  category: "reliability",
  severity: "warning",
  summary: "`stackalloc` runs again on each pass of a loop.",
  explanation: {
    why: "Stack memory is given back when the method returns, and not at the end of a block. Each pass takes more, so a long enough input overflows the stack and ends the process.",
    bad: `void Write(int[] numbers, TextWriter writer)
{
    foreach (var number in numbers)
    {
        Span<char> digits = stackalloc char[16];
        number.TryFormat(digits, out var length);
        writer.Write(digits[..length]);
    }
}`,
    good: `void Write(int[] numbers, TextWriter writer)
{
    Span<char> digits = stackalloc char[16];
    foreach (var number in numbers)
    {
        number.TryFormat(digits, out var length);
        writer.Write(digits[..length]);
    }
}`,
    suppress: "When the loop is known to make only a few passes.",
    differences:
      "Follows the flow of control. It is quiet when the loop cannot come round again, as after a `throw`. It also reports `stackalloc[] { … }`, and a `break` that a `continue` or an outer loop gets round.",
  },
  triggers: ["stackalloc"],
  isLocal: true,
  on: { stackalloc_expression: check, implicit_stackalloc_expression: check },
});

function check(allocation: SyntaxNode, { report }: RuleContext): void {
  const loop = allocation.ancestor("for_statement", "foreach_statement", "while_statement", "do_statement");
  if (!loop || enclosingFunction(loop) !== enclosingFunction(allocation) || !canRunAfter(allocation, allocation))
    return;
  report(
    allocation,
    "Each pass of the loop takes more of the stack, until the method returns. Allocate before the loop.",
  );
}
