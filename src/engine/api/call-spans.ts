import type { Span } from "../../source/line-map.js";
import { isConditionalAccess, receiverOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";

/**
 * Where to report a call so that it is on the compiler's line. To the compiler, a call in a chain begins after the
 * chain's last `?`, which matters when that is on a later line.
 */
export function reportedSpanOf(call: SyntaxNode): Span {
  let link: SyntaxNode | undefined = call;
  while (link && !isConditionalAccess(link)) {
    link = link.kind === "invocation_expression" ? link.field("function") : receiverOf(link);
  }
  const mark = link?.childrenWithTokens.at(link.kind === "member_access_expression" ? -2 : -1);
  const isOnLaterLine = mark && /[\r\n]/.test(call.tree.text.slice(call.start, mark.start));
  return isOnLaterLine ? { start: mark.start, end: call.end } : call;
}
