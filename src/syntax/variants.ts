import { evaluate, not, parseCondition, satisfy, TRUE, type Assignment, type Condition } from "./conditions.js";
import { Tokens, type ScannedText } from "./tokens.js";

export interface Variants {
  /** Each is one way through the file's `#if` directives. */
  readonly variants: readonly Tokens[];
  /** The offset of a branch that no variant holds, because there would be too many. */
  readonly omittedAt: number | undefined;
}

interface Branch {
  readonly parent: Branch | undefined;
  readonly previous: Branch | undefined;
  readonly group: number;
  readonly condition: Condition;
  readonly offset: number;
}

/** Tokens `from` up to `to`, with the innermost branch that they lie in. */
interface Run {
  readonly branch: Branch | undefined;
  readonly from: number;
  readonly to: number;
}

/** After this many variants, branches are picked group by group, whether or not their conditions agree. */
const MAX_CONSISTENT_VARIANTS = 12;
const MIN_VARIANT_BUDGET = 16;
const TOKEN_BUDGET = 2_000_000;

/**
 * Covers every branch with few variants. Each is a choice of symbols that a build could make, so that
 * braces opened in one group and closed in another still match. Independent groups share variants: any
 * number of `#if`/`#else` pairs needs two.
 */
export function chooseVariants(scanned: ScannedText): Variants {
  const { branches, runs } = readBranches(scanned);
  if (branches.length === 0) return { variants: [scanned.tokens], omittedAt: undefined };
  const wanted = new Set(runs.flatMap((run) => run.branch ?? []));
  const budget = Math.max(MIN_VARIANT_BUDGET, TOKEN_BUDGET / scanned.tokens.length);
  const variants: Tokens[] = [];
  do {
    const assignment = new Map<string, boolean>();
    let isConsistent = false;
    if (variants.length < MAX_CONSISTENT_VARIANTS) {
      for (const branch of wanted) if (satisfy(conditionsOf(branch), assignment)) isConsistent = true;
    }
    const active = activeBranches(branches, assignment, isConsistent ? new Map() : forceBranches(wanted));
    for (const branch of active) wanted.delete(branch);
    variants.push(tokensOf(scanned, runs, active));
  } while (wanted.size > 0 && variants.length < budget);
  return { variants, omittedAt: [...wanted][0]?.offset };
}

/** The tokens that the compiler sees when exactly these symbols are defined. */
export function variantFor(scanned: ScannedText, symbols: Iterable<string>): Tokens {
  const { branches, runs } = readBranches(scanned);
  const assignment = new Map([...symbols].map((symbol) => [symbol, true]));
  for (const { name, argument } of scanned.directives) {
    if (name === "define" || name === "undef") assignment.set(argument, name === "define");
  }
  return tokensOf(scanned, runs, activeBranches(branches, assignment, new Map()));
}

function readBranches({ directives, tokens }: ScannedText): { branches: Branch[]; runs: Run[] } {
  const branches: Branch[] = [];
  const runs: Run[] = [];
  let current: Branch | undefined;
  let from = 0;
  for (const { name, argument, tokenIndex, start: offset } of directives) {
    if (name !== "if" && name !== "elif" && name !== "else" && name !== "endif") continue;
    if (tokenIndex > from) runs.push({ branch: current, from, to: tokenIndex });
    from = tokenIndex;
    if (name === "endif") {
      current = current?.parent;
      continue;
    }
    const condition = name === "else" ? TRUE : parseCondition(argument);
    current =
      name === "if" || !current
        ? { parent: current, previous: undefined, group: branches.length, condition, offset }
        : { parent: current.parent, previous: current, group: current.group, condition, offset };
    branches.push(current);
  }
  if (tokens.length > from) runs.push({ branch: current, from, to: tokens.length });
  return { branches, runs };
}

function conditionsOf(innermost: Branch): Condition[] {
  const conditions: Condition[] = [];
  for (let branch: Branch | undefined = innermost; branch; branch = branch.parent) {
    conditions.push(branch.condition);
    for (let earlier = branch.previous; earlier; earlier = earlier.previous) conditions.push(not(earlier.condition));
  }
  return conditions;
}

/** Picks, for each group, the branch on the way to the first wanted branch that is still within reach. */
function forceBranches(wanted: ReadonlySet<Branch>): Map<number, Branch> {
  const forced = new Map<number, Branch>();
  for (const innermost of wanted) {
    const path: Branch[] = [];
    for (let branch: Branch | undefined = innermost; branch; branch = branch.parent) path.push(branch);
    if (path.some((branch) => (forced.get(branch.group) ?? branch) !== branch)) continue;
    for (const branch of path) forced.set(branch.group, branch);
  }
  return forced;
}

function activeBranches(
  branches: readonly Branch[],
  assignment: Assignment,
  forced: ReadonlyMap<number, Branch>,
): Set<Branch> {
  const active = new Set<Branch>();
  const decidedGroups = new Set<number>();
  for (const branch of branches) {
    if ((branch.parent && !active.has(branch.parent)) || decidedGroups.has(branch.group)) continue;
    const choice = forced.get(branch.group);
    if (choice ? choice !== branch : !evaluate(branch.condition, (name) => assignment.get(name) ?? false)) continue;
    active.add(branch);
    decidedGroups.add(branch.group);
  }
  return active;
}

function tokensOf(scanned: ScannedText, runs: readonly Run[], active: ReadonlySet<Branch>): Tokens {
  const tokens = new Tokens(scanned.tokens.length);
  for (const { branch, from, to } of runs) if (!branch || active.has(branch)) tokens.addRange(scanned.tokens, from, to);
  return tokens;
}
