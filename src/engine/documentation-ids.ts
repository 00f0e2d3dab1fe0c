/**
 * A form of a documentation id in which two spellings of one symbol are equal. The namespaces of parameter types
 * are dropped, because csgrep knows a type from an unrestored package only by the name that the code gives it.
 */
export function documentationKeyOf(id: string): string {
  const [, name = "", parameters = "", result = ""] =
    /^~?([^(~]*)(?:\((.*)\))?(~.*)?$/.exec(id.replace(/\s/g, "")) ?? [];
  const signature = `(${parameters})${/\.op_\w*plicit$/.test(name) ? result : ""}`;
  return name.replace(/\.\.(c?ctor)$/, ".#$1") + signature.replace(/[^.,(){}~]+\./g, "");
}

/**
 * The key for a suppression's target as FxCop wrote it, such as "N.List`1+Node.#Add`1(!0,!!0&)". Such a target does
 * not say what kind of member it names, so the key lacks the prefix.
 */
export function keyOfFxCopTarget(target: string): string {
  const [, path = "", signature = ""] = /^([^(]*)(\(.*\))?/.exec(target) ?? [];
  const [type = "", member] = path.replaceAll("+", ".").split(".#");
  const name = member?.replace("`", "``").replaceAll(".", "#");
  const [, indexer, indexes] = /^(\w+)\[(.*)\]$/.exec(member ?? "") ?? [];
  const parameters = (indexes === undefined ? signature : `(${indexes})`)
    .replace(/`\d+/g, "")
    .replace(/[!&<>+]/g, (mark) => FXCOP_MARKS[mark] ?? mark);
  return documentationKeyOf((name === undefined ? type : `${type}.${indexer ?? name}`) + parameters);
}

const FXCOP_MARKS: Readonly<Record<string, string>> = { "!": "`", "&": "@", "<": "{", ">": "}", "+": "." };
