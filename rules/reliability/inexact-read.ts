import {
  callMadeOn,
  defineRule,
  hasApi,
  isResultDropped,
  nameNodeOf,
  nameOf,
  outermost,
  receiverOf,
  replace,
  reportedSpanOf,
  unsafeFix,
  type Member,
  type SyntaxNode,
} from "#api";

/** They give all that they have at once. */
const IN_MEMORY = ["System.IO.MemoryStream", "System.IO.UnmanagedMemoryStream"];

export default defineRule({
  id: "CA2022",
  name: "inexact-read",
  category: "reliability",
  severity: "warning",
  summary: "The count that `Stream.Read` returns is ignored.",
  explanation: {
    why: "`Read` may return as soon as it has one byte. Network, compressed and encrypted streams often do. Code that ignores the count goes on with a buffer that is only partly filled.",
    bad: `void ReadHeader(Stream stream, byte[] header)
{
    stream.Read(header, 0, header.Length);
}`,
    good: `void ReadHeader(Stream stream, byte[] header)
{
    stream.ReadExactly(header, 0, header.Length);
}`,
    fix: "Calls `ReadExactly` or `ReadExactlyAsync`, from .NET 7 on. It is unsafe because they throw when the stream ends early.",
    suppress: "When a short read does no harm. Writing `_ = stream.Read(…)` says the same.",
    differences: "Also reports a read that is made through `?.` or awaited through `ConfigureAwait`.",
  },
  fix: "unsafe",
  calls: ["Read", "ReadAsync"],
  isLocal: true,
  on: {
    invocation_expression(node, { types, project, report }) {
      const name = nameNodeOf(node);
      const count = nameOf(node) === "Read" ? node : awaitOf(node);
      if (!name || !count || !isResultDropped(count, types)) return;
      const call = types.callOf(node);
      if (!call || !isStreamMethod(call.method) || types.of(receiverOf(node)).is(...IN_MEMORY)) return;
      const exact = name.text.replace("Read", "ReadExactly");
      const hasExact = hasApi(project, { core: 7 });
      // An override of `Read` that called `ReadExactly` would call itself.
      const isInStream = !call.receiver || call.receiver.kind === "this" || call.receiver.kind === "base";
      const fix = hasExact && !isInStream ? unsafeFix(`Call ${exact}`, replace(name, exact)) : undefined;
      const remedy = hasExact
        ? `Use the count, or call '${exact}'.`
        : "Use the count, and read again until the buffer is full.";
      report(reportedSpanOf(node), `'${name.text}' may read fewer bytes than were asked for. ${remedy}`, fix);
    },
  },
});

function awaitOf(call: SyntaxNode): SyntaxNode | undefined {
  const next = callMadeOn(call);
  const { parent } = outermost(next && nameOf(next) === "ConfigureAwait" ? next : call);
  return parent?.kind === "await_expression" ? parent : undefined;
}

function isStreamMethod(method: Member): boolean {
  return method.overridden ? isStreamMethod(method.overridden) : method.is("System.IO.Stream", "Read", "ReadAsync");
}
