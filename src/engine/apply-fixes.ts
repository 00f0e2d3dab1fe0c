import type { Source } from "../source/source.js";
import { parseScanned } from "../syntax/parse.js";
import { scanText } from "../syntax/scan-text.js";
import { applyEdits } from "./edits.js";
import type { Edit, Finding, Fix } from "./finding.js";

export interface FixRound {
  /** The new content of each file that changed. */
  readonly sources: ReadonlyMap<string, Source>;
  readonly fixed: readonly Finding[];
  readonly dropped: readonly { readonly finding: Finding; readonly reason: string }[];
}

export interface FixScope {
  readonly allowsUnsafe: boolean;
  /** Undefined for a file that must not be changed. */
  sourceOf(path: string): Source | undefined;
  isCSharp(path: string): boolean;
}

interface Candidate {
  readonly finding: Finding;
  readonly edits: ReadonlyMap<string, readonly Edit[]>;
}

export function preferredFix(finding: Finding, allowsUnsafe: boolean): Fix | undefined {
  return finding.fixes.find((fix) => allowsUnsafe || fix.safety === "safe");
}

/** Applies the fixes that do not overlap. The others wait for the next round, on a new analysis. */
export function applyFixRound(findings: readonly Finding[], scope: FixScope): FixRound {
  const dropped: { finding: Finding; reason: string }[] = [];
  let candidates = findings.flatMap((finding) => candidateOf(finding, scope) ?? []);
  for (;;) {
    const { chosen, edits } = withoutOverlaps(candidates);
    const sources = new Map<string, Source>();
    const rejected = new Map<Candidate, string>();
    for (const [path, fileEdits] of edits) {
      const result = editFile(path, fileEdits, scope);
      if (typeof result !== "string") sources.set(path, result);
      else for (const [candidate, reason] of blame(chosen, path, result, scope)) rejected.set(candidate, reason);
    }
    if (rejected.size === 0) return { sources, fixed: chosen.map(({ finding }) => finding), dropped };
    for (const [{ finding }, reason] of rejected) dropped.push({ finding, reason });
    candidates = candidates.filter((candidate) => !rejected.has(candidate));
  }
}

function candidateOf(finding: Finding, scope: FixScope): Candidate | undefined {
  const edits = new Map<string, Edit[]>();
  for (const edit of preferredFix(finding, scope.allowsUnsafe)?.edits ?? []) {
    const path = edit.path ?? finding.path;
    if (scope.sourceOf(path)?.text.slice(edit.start, edit.end) === edit.text) continue;
    edits.set(path, [...(edits.get(path) ?? []), edit]);
  }
  return edits.size > 0 ? { finding, edits } : undefined;
}

function isSame(a: Edit, b: Edit): boolean {
  return a.start === b.start && a.end === b.end && a.text === b.text;
}

/** Two fixes may add the same `using`, which is then added once. */
function isShared(a: Edit, b: Edit): boolean {
  return isSame(a, b) && /^\s*using [\w.]+;\s*$/.test(a.text);
}

function withoutOverlaps(candidates: readonly Candidate[]): { chosen: Candidate[]; edits: Map<string, Edit[]> } {
  const edits = new Map<string, Edit[]>();
  const chosen = candidates.filter((candidate) => {
    const collides = [...candidate.edits].some(([path, own]) =>
      own.some((edit) =>
        edits.get(path)?.some((other) => edit.start <= other.end && other.start <= edit.end && !isShared(edit, other)),
      ),
    );
    if (collides) return false;
    for (const [path, own] of candidate.edits) {
      const taken = edits.get(path) ?? [];
      taken.push(...own.filter((edit) => !taken.some((other) => isSame(edit, other))));
      edits.set(path, taken);
    }
    return true;
  });
  return { chosen, edits };
}

function faultCount(text: string): number {
  const { faults, isTooDeep } = parseScanned(scanText(text));
  return isTooDeep ? Infinity : faults.length;
}

/** The edited file, or the reason why it must stay as it is. */
function editFile(path: string, edits: readonly Edit[], scope: FixScope): Source | string {
  const source = scope.sourceOf(path);
  if (!source) return `it would change ${path}, which is not among the files to fix`;
  const text = applyEdits(source.text, edits);
  const faults = scope.isCSharp(path) ? faultCount(text) : 0;
  if (faults > 0 && faults > faultCount(source.text)) return "the result would not parse";
  return source.withText(text) ?? `the result cannot be written in the file's encoding (${source.encoding.name})`;
}

/** The fixes that spoil a file by themselves or, if they only do so together, the last of them. */
function blame(chosen: readonly Candidate[], path: string, reason: string, scope: FixScope): [Candidate, string][] {
  const suspects = chosen.filter(({ edits }) => edits.has(path));
  const guilty = suspects.flatMap((candidate): [Candidate, string][] => {
    const result = editFile(path, candidate.edits.get(path) ?? [], scope);
    return typeof result === "string" ? [[candidate, result]] : [];
  });
  return guilty.length > 0 ? guilty : suspects.slice(-1).map((candidate) => [candidate, reason]);
}
