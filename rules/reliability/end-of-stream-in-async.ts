import {
  callTaking,
  defineRule,
  enclosingFunction,
  hasModifier,
  nameOf,
  type RuleContext,
  type SyntaxNode,
} from "#api";

export default defineRule({
  id: "CA2024",
  name: "end-of-stream-in-async",
  category: "reliability",
  severity: "warning",
  summary: "`StreamReader.EndOfStream` is read in an async function, where it can block.",
  explanation: {
    why: "When the reader's buffer is empty, `EndOfStream` reads from the stream to find out, and does so synchronously. It holds the thread for as long as a network peer takes, and ASP.NET Core's request body throws instead. `ReadLineAsync` returns null at the end, so the property is not needed.",
    bad: `async Task Print(StreamReader reader)
{
    while (!reader.EndOfStream)
        Console.WriteLine(await reader.ReadLineAsync());
}`,
    good: `async Task Print(StreamReader reader)
{
    while (await reader.ReadLineAsync() is { } line)
        Console.WriteLine(line);
}`,
    suppress: "When the stream is in memory.",
    differences: "Quiet inside `nameof`, which reads nothing.",
  },
  triggers: ["EndOfStream"],
  isLocal: true,
  on: {
    member_access_expression: check,
    subpattern({ children: [name] }, context) {
      if (name?.kind === "identifier") check(name, context);
    },
  },
});

function check(access: SyntaxNode, { types, report }: RuleContext): void {
  if (nameOf(access) !== "EndOfStream" || nameOf(callTaking(access)) === "nameof") return;
  const owner = enclosingFunction(access);
  const member = owner && hasModifier(owner, "async") ? types.symbolOf(access) : undefined;
  if (member?.symbolKind !== "member" || !member.is("System.IO.StreamReader", "EndOfStream")) return;
  report(access, "'EndOfStream' can block on a read. Read asynchronously, and stop at null or zero.");
}
