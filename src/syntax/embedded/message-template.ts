// The message templates of Microsoft.Extensions.Logging, such as "Sent {Count,5:N0} to {User}".

export interface MessageTemplate {
  /** The names of the placeholders, in order. A name that recurs takes a new argument each time. */
  readonly placeholders: readonly string[];
  /** The first brace that has no partner and is not doubled. */
  readonly strayBrace: "{" | "}" | undefined;
}

export function parseMessageTemplate(template: string): MessageTemplate {
  const placeholders: string[] = [];
  let open: number | undefined;
  for (let at = 0; at < template.length; at++) {
    const mark = template[at];
    if (mark !== "{" && mark !== "}") continue;
    if (mark === "}" && open !== undefined) {
      placeholders.push(template.slice(open + 1, at).replace(/[,:][^]*/, ""));
      open = undefined;
    } else if (template[at + 1] === mark) at++;
    else if (mark === "{" && open === undefined) open = at;
    else return { placeholders, strayBrace: mark };
  }
  return { placeholders, strayBrace: open === undefined ? undefined : "{" };
}
