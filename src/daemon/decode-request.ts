import { isAbsolute, sep } from "node:path";
import * as v from "valibot";
import type { RuleSelection } from "../config/settings-model.js";
import { SEVERITIES } from "../engine/finding.js";
import type { CheckRequest } from "../workspace/request.js";
import type { Request } from "./protocol.js";

const text = v.optional(v.string());
const texts = v.optional(v.array(v.string()));
const flag = v.optional(v.boolean());
const amount = v.optional(v.pipe(v.number(), v.minValue(0)));

function isInsideRoot(path: string): boolean {
  return !isAbsolute(path) && !path.split(sep === "/" ? "/" : /[/\\]/).includes("..");
}

// Unknown keys are refused: to drop one would give another answer than the client's own.
const selection = v.strictObject({
  configs: texts,
  search: v.optional(v.strictObject({ pattern: v.string(), language: text, replacement: text })),
  only: texts,
  excluded: texts,
  severities: v.optional(v.array(v.picklist(SEVERITIES))),
  rewritesIds: flag,
  followsCalls: flag,
  isTest: flag,
} satisfies Record<keyof RuleSelection, unknown>);

/** A client's answer never rests on file events or on an old configuration, so it cannot ask for either. */
type DaemonOnly = "changedPaths" | "isLive" | "isIsolated";

const request = v.strictObject({
  cwd: v.string(),
  mode: v.picklist(["working-tree", "staged", "hook"]),
  paths: v.array(v.pipe(v.string(), v.check(isInsideRoot))),
  indexFile: text,
  baseline: text,
  selection: v.optional(selection),
  include: texts,
  exclude: texts,
  ignoresGitIgnore: flag,
  disablesNosem: flag,
  limits: v.optional(v.strictObject({ maxFileBytes: amount, maxDepth: amount, timeoutSeconds: amount })),
  resolvesFixes: flag,
  isExhaustive: flag,
  isTimed: flag,
} satisfies Record<Exclude<keyof CheckRequest, DaemonOnly>, unknown>);

const sent = { build: v.string(), root: v.string(), request };
const choice = v.object({ path: v.string(), fingerprint: v.string(), index: v.pipe(v.number(), v.integer()) });

const schema = v.variant("type", [
  v.object({ type: v.picklist(["status", "stop", "keep", "rescan"]) }),
  v.object({ type: v.picklist(["check", "watch"]), ...sent }),
  v.object({ type: v.literal("fix"), ...sent, choice }),
]);

/** The request, or what is wrong with it. */
export function decodeRequest(line: string): Request | string {
  let value: unknown;
  try {
    value = JSON.parse(line);
  } catch {
    return "The request is not JSON.";
  }
  const parsed = v.safeParse(schema, value, { abortEarly: true });
  if (parsed.success) return parsed.output;
  return `The request is malformed at ${v.getDotPath(parsed.issues[0])?.slice(0, 100) ?? "its top"}.`;
}
