import { basename } from "node:path";
import { isMap, isNode, isScalar, isSeq, parseDocument } from "yaml";
import { LineMap } from "../../source/line-map.js";
import { withPlainSpaces } from "../../source/pasted-yaml.js";
import { messageOf, UserError } from "../../source/user-error.js";
import { readTextFile } from "../read-text-file.js";

export type KeyPath = readonly (string | number)[];

/** A configuration file's data, not yet checked. */
export interface ConfigurationDocument {
  readonly value: unknown;
  /** The file, and the line of a key or list item where that is known. */
  placeOf(keys: KeyPath): string;
}

const MAX_ALIASES = 1000;

export async function readDocument(path: string, name: string): Promise<ConfigurationDocument> {
  const text = readTextFile(path, name);
  if (!/\.[cm]?js$/.test(path)) return parseData(text, name, basename(path) === "package.json");
  const { runScript } = await import("./run-script.js");
  return { value: await runScript(path, name), placeOf: (keys) => placeInScript(text, name, keys) };
}

function parseData(text: string, name: string, isManifest: boolean): ConfigurationDocument {
  const lines = new LineMap(text);
  const spaced = withPlainSpaces(text);
  const document = parseDocument(asYaml(spaced), { prettyErrors: false, merge: true, uniqueKeys: !isManifest });
  const [error] = document.errors;
  if (error) {
    const hint = error.code === "BAD_DQ_ESCAPE" ? " Write paths with '/', or in single quotes." : "";
    throw new UserError(`${name}:${lines.lineOf(error.pos[0])}: ${error.message.replace(/\.$/, "")}.${hint}`);
  }
  const top = isManifest ? ["csgrep"] : [];
  const placeOf = (keys: KeyPath): string => `${name}:${lines.lineOf(offsetOf(document.contents, [...top, ...keys]))}`;
  try {
    const data: unknown = document.toJS({ maxAliasCount: MAX_ALIASES });
    const isWrapped = isManifest && typeof data === "object" && data !== null && "csgrep" in data;
    return { value: isWrapped ? data.csgrep : data, placeOf };
  } catch (failure) {
    const alias = /^Unresolved alias.*: (.*)$/.exec(messageOf(failure))?.[1];
    if (alias === undefined) throw new UserError(`${name}: YAML aliases expand past the limit of ${MAX_ALIASES}.`);
    const line = lines.lineOf(text.indexOf(`*${alias}`));
    throw new UserError(`${name}:${line}: YAML reads *${alias} as an alias. If it is a glob, put it in quotes.`);
  }
}

/** JSON is YAML, but for the comments that .NET's and editors' JSON files allow. Offsets stay as they are. */
function asYaml(text: string): string {
  if (!/^\s*(?:\{|\/\/|\/\*)/.test(text)) return text;
  return text.replace(/"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|(?<=^|[\s,{[\]}"])(\/\/.*|\/\*[^]*?\*\/)/g, (match, comment) =>
    comment === undefined ? match : match.replace(/./g, " "),
  );
}

function offsetOf(root: unknown, keys: KeyPath): number {
  let node = root;
  let offset = 0;
  for (const key of keys) {
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
      : undefined;
    const item: unknown = isSeq(node) ? node.items[Number(key)] : undefined;
    const marker = pair ? pair.key : item;
    if (isNode(marker)) offset = marker.range?.[0] ?? offset;
    node = pair ? pair.value : item;
  }
  return offset;
}

/** A script's data has no positions, but its keys are most often written out in order. */
function placeInScript(text: string, name: string, keys: KeyPath): string {
  let offset = 0;
  for (const key of keys) if (typeof key === "string" && offset >= 0) offset = text.indexOf(key, offset);
  return offset < 0 ? name : `${name}:${new LineMap(text).lineOf(offset)}`;
}
