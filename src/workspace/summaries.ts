import { LRUCache } from "lru-cache";
import type { FileView, Summary, SummaryContext } from "../engine/rule.js";
import type { NameKey } from "../semantics/declared-names.js";
import type { Member } from "../semantics/symbols.js";
import { bodyOf, nameOf } from "../syntax/shapes.js";
import type { SyntaxNode, SyntaxTree } from "../syntax/tree.js";
import type { Derived } from "./caches.js";
import type { SnapshotView } from "./snapshot-view.js";

const PREFIX = "summary:";

interface Question {
  readonly summary: Summary<unknown>;
  readonly depth: number;
  readonly path: string;
  readonly methodId: string;
}

export function isSummaryKey(key: string): boolean {
  return key.startsWith(PREFIX);
}

function keyOf({ summary, depth, path, methodId }: Question): string {
  return PREFIX + JSON.stringify([summary.id, depth, path, methodId]);
}

function partsOf(key: string): [id: string, depth: number, path: string, methodId: string] {
  return JSON.parse(key.slice(PREFIX.length)) as [string, number, string, string];
}

export function pathOfSummaryKey(key: string): string {
  return partsOf(key)[2];
}

/** In place of a method's id, it asks whether a summary reads the file at all. */
const WHOLE_FILE = "";
const MAX_OPEN_VIEWS = 32;
const SUMMARIZED_KINDS = ["method_declaration", "constructor_declaration", "property_declaration"] as const;

const membersByTree = new WeakMap<SyntaxTree, Map<string, SyntaxNode[]>>();

/** The members that have code. A constructor goes by `ctor`, as in its documentation id. */
function membersByName(tree: SyntaxTree): Map<string, SyntaxNode[]> {
  let byName = membersByTree.get(tree);
  if (byName) return byName;
  membersByTree.set(tree, (byName = new Map<string, SyntaxNode[]>()));
  for (const node of tree.root.descendants(...SUMMARIZED_KINDS)) {
    if (!(bodyOf(node) ?? node.child("accessor_list")?.children.find(bodyOf))) continue;
    const name = node.kind === "constructor_declaration" ? "ctor" : nameOf(node);
    byName.set(name, [...(byName.get(name) ?? []), node]);
  }
  return byName;
}

/** Works out what rules ask about the bodies of methods in other files, once for each snapshot. */
export class Summaries {
  /** Those that were worked out rather than found in a cache, by lookup key. */
  readonly computed = new Map<string, Derived<unknown>>();
  /** Gives a cached value that still holds. Workers do without. */
  findCached: ((key: string) => { value: unknown } | undefined) | undefined;
  private byId: ReadonlyMap<string, Summary<unknown>> | undefined;
  private readonly views = new LRUCache<string, FileView[]>({ max: MAX_OPEN_VIEWS });

  constructor(private readonly view: SnapshotView) {}

  /** Runs work that may ask for summaries, and lists those and the names that it looks up. */
  track<Value>(work: (summaryOf: SummaryContext["summaryOf"]) => Value, depthLeft?: number): Derived<Value> {
    const asked = new Set<string>();
    const ask = (question: Question): unknown => {
      asked.add(keyOf(question));
      return this.answer(question);
    };
    const summaryOf = <Fact>(summary: Summary<Fact>, method: Member): Fact | undefined => {
      const depth = Math.min(depthLeft ?? summary.depth, summary.depth);
      for (const path of depth > 0 ? this.pathsWithCodeOf(method, asked) : []) {
        if (summary.readsFile && !ask({ summary, depth: 0, path, methodId: WHOLE_FILE })) continue;
        const answer = ask({ summary, depth, path, methodId: method.definition.documentationId });
        if (answer !== undefined) return answer as Fact;
      }
      return undefined;
    };
    const { value, lookups } = this.view.compilation.track(() => work(summaryOf));
    return { value, lookups: [...lookups, ...asked].join("\t") };
  }

  /** Throws when no rule lists the summary, so that what asked for it counts as changed. */
  answerKey(key: string): unknown {
    const known = this.computed.get(key);
    if (known) return known.value;
    const [id, depth, path, methodId] = partsOf(key);
    this.byId ??= new Map(this.view.settings.rules.flatMap((rule) => rule.summaries ?? []).map((one) => [one.id, one]));
    const summary = this.byId.get(id);
    if (!summary) throw new Error(`No rule lists the summary ${id}.`);
    return this.view.snapshot.has(path) ? this.answer({ summary, depth, path, methodId }) : undefined;
  }

  /** An interface stands for its only implementation, or among several for the one named after it. */
  private pathsWithCodeOf({ definition, containingType: type }: Member, asked: Set<string>): readonly string[] {
    if (type?.kind !== "interface" || !definition.has("abstract") || type.paths.length === 0) return definition.paths;
    const declaring = (key: NameKey): readonly string[] => {
      asked.add(key);
      return this.view.pathsDeclaring(key);
    };
    const paths = declaring(`implements:${type.name}`);
    const chosen =
      paths.length > 1 ? declaring(`type:${type.name.slice(1)}`).filter((path) => paths.includes(path)) : paths;
    return chosen.length === 1 ? chosen : [];
  }

  private answer(question: Question): unknown {
    const key = keyOf(question);
    const known = this.computed.get(key) ?? this.findCached?.(key);
    if (known) return known.value;
    const derived = this.track((summaryOf) => this.compute(question, summaryOf), question.depth - 1);
    this.computed.set(key, derived);
    return derived.value;
  }

  private compute({ summary, path, methodId }: Question, summaryOf: SummaryContext["summaryOf"]): unknown {
    if (methodId === WHOLE_FILE) return summary.readsFile?.(this.view.sourceOf(path).text);
    // Each summary gets a model of its own, since one that was used before would not repeat its lookups.
    let views = this.views.get(path);
    if (!views) this.views.set(path, (views = this.view.viewsOf(path)));
    for (const file of views) {
      const named = membersByName(file.tree).get(/([^.:#(`]+)(?:`+\d+)?(?:\(|$)/.exec(methodId)?.[1] ?? "");
      if (!named) continue;
      const types = this.view.compilation.modelOf(path, file.tree);
      const declaration = named.find((node) => {
        const symbol = types.declaredBy(node);
        const isMeant = ({ definition }: Member): boolean => definition.documentationId === methodId;
        return symbol?.symbolKind === "member" && (isMeant(symbol) || symbol.implemented.some(isMeant));
      });
      if (declaration) return summary.compute(declaration, { ...file, types, summaryOf });
    }
    return undefined;
  }
}
