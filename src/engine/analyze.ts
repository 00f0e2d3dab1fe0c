import type { SemanticModel } from "../semantics/model.js";
import type { Project } from "../semantics/project.js";
import type { Span } from "../source/line-map.js";
import type { Source } from "../source/source.js";
import { messageOf } from "../source/user-error.js";
import type { BodyFilter } from "../syntax/bodies.js";
import type { ParsedText } from "../syntax/parse.js";
import { isParserCrash } from "../syntax/parser.js";
import { isStatement } from "../syntax/shapes.js";
import type { ScannedText } from "../syntax/tokens.js";
import { SyntaxNode, SyntaxTree } from "../syntax/tree.js";
import { dispatch } from "./dispatch.js";
import type { Finding, LocatedFix, Problem } from "./finding.js";
import { locateFix, locateReports, type Report } from "./locate.js";
import type { ActiveRule, Detail, ProjectSearch, Rule, RuleContext, SummaryContext } from "./rule.js";
import { withoutSuppressed, type SuppressionSettings } from "./suppressions.js";
import { triggersOf, type TriggerIndex } from "./triggers.js";

/** One file, with the means to get what analysing it may need. */
export interface AnalysisInput {
  readonly source: Source;
  readonly isCSharp: boolean;
  readonly project: Project;
  readonly rules: readonly ActiveRule[];
  readonly suppression: SuppressionSettings;
  /** Without it every rule runs on a full parse, which must give the same findings. */
  readonly triggers: TriggerIndex | undefined;
  /** The limit that `parse` applies. */
  readonly maxDepth: number;
  scan(): ScannedText;
  parse(keepBody: BodyFilter | undefined): ParsedText;
  modelOf(tree: SyntaxTree): SemanticModel;
  readonly summaryOf: SummaryContext["summaryOf"];
  /** Given when deferred fixes are to be worked out. */
  readonly search?: (ProjectSearch & { sourceOf(path: string): Source }) | undefined;
  /** Told which rule is running, for time limits and `--time`. */
  readonly onRule?: ((rule: Rule | undefined) => void) | undefined;
}

export interface Analysis {
  readonly findings: readonly Finding[];
  readonly problems: readonly Problem[];
}

export function analyzeFile(input: AnalysisInput): Analysis {
  return new FileAnalysis(input).run();
}

class FileAnalysis {
  private readonly reports: Report[] = [];
  private readonly problems: Problem[] = [];
  private readonly failed = new Set<Rule>();
  private readonly models = new Map<SyntaxTree, SemanticModel>();

  constructor(private readonly input: AnalysisInput) {}

  run(): Analysis {
    const { source, isCSharp, suppression } = this.input;
    this.runTextRules();
    if (isCSharp) this.runTreeRules();
    const scanned = isCSharp && this.reports.length > 0 ? this.input.scan() : undefined;
    const modelOf = (tree: SyntaxTree): SemanticModel => this.modelOf(tree);
    const live = withoutSuppressed(distinct(this.reports), { source, scanned, settings: suppression, modelOf });
    const findings = locateReports(withoutSuperseded(live), source, scanned, (report) => this.fixesOf(report));
    return { findings, problems: this.problems };
  }

  private runTextRules(): void {
    for (const active of this.input.rules) {
      if (!active.rule.onText) continue;
      const context = {
        source: this.input.source,
        options: active.options,
        report: this.reporterFor(active, undefined),
      };
      this.guard(active.rule, () => active.rule.onText?.(context));
    }
  }

  private runTreeRules(): void {
    const { source, rules, triggers, onRule } = this.input;
    const isRunning = this.triggeredRules();
    const running = rules.filter((_, index) => isRunning[index]);
    if (running.length === 0) return;
    const parsed = this.input.parse(triggers && bodyFilterFor(running, source.text));
    this.noteFaults(parsed);
    for (const flat of parsed.trees) {
      const tree = new SyntaxTree(source.text, flat);
      const contexts = new Array<RuleContext | undefined>(rules.length);
      dispatch(tree, rules, isRunning, ({ index, listener }, node) => {
        const active = rules[index];
        if (!active) return;
        onRule?.(active.rule);
        try {
          listener(node, (contexts[index] ??= this.contextOf(active, tree)));
        } catch (error) {
          this.noteFailure(active.rule, error);
          isRunning[index] = false;
        }
        onRule?.(undefined);
      });
    }
  }

  /** For each rule, whether it is to run on the tree. */
  private triggeredRules(): boolean[] {
    const { rules, triggers, source } = this.input;
    const readsTree = rules.map(({ rule }) => rule.on !== undefined || "onType" in rule || "onMember" in rule);
    if (!triggers) return readsTree;
    const allHaveTriggers = rules.every(({ rule }, index) => !readsTree[index] || triggersOf(rule));
    if (allHaveTriggers && !triggers.mayTrigger(source.text)) return [];
    const triggered = triggers.rulesTriggeredBy(this.input.scan().words);
    return rules.map(({ rule }, index) => readsTree[index] === true && (!triggersOf(rule) || triggered.has(rule)));
  }

  private contextOf(active: ActiveRule, tree: SyntaxTree): RuleContext {
    const { source, project, summaryOf } = this.input;
    const report = this.reporterFor(active, tree);
    return { source, tree, project, summaryOf, types: this.modelOf(tree), options: active.options, report };
  }

  private modelOf(tree: SyntaxTree): SemanticModel {
    let model = this.models.get(tree);
    if (!model) this.models.set(tree, (model = this.input.modelOf(tree)));
    return model;
  }

  private reporterFor(active: ActiveRule, tree: SyntaxTree | undefined): RuleContext["report"] {
    return (span: Span, message: string, ...details: Detail[]) => {
      const node = span instanceof SyntaxNode ? span : tree?.nodeCovering(span);
      if (!node || !isInBrokenCode(node)) this.reports.push({ active, span, node, message, details });
    };
  }

  private guard(rule: Rule, work: () => void): void {
    this.input.onRule?.(rule);
    try {
      work();
    } catch (error) {
      this.noteFailure(rule, error);
    }
    this.input.onRule?.(undefined);
  }

  /** A rule that throws is left out of the rest of this file. The other rules go on. */
  private noteFailure(rule: Rule, error: unknown): void {
    if (isParserCrash(error)) throw error;
    if (this.failed.has(rule)) return;
    this.failed.add(rule);
    const message = `Rule ${rule.id} failed, so its findings here may be incomplete: ${messageOf(error)}`;
    this.problems.push({ type: "RuleFailure", path: this.input.source.path, message });
  }

  private noteFaults({ faults, isTooDeep }: ParsedText): void {
    const { path, lines } = faults.length > 0 ? this.input.source : { path: this.input.source.path, lines: undefined };
    if (isTooDeep) {
      const message = `Not analysed: the code is nested deeper than the limit of ${this.input.maxDepth}. Raise it with --max-depth.`;
      this.problems.push({ type: "LimitExceeded", path, message });
    }
    const fault = faults.find(({ message }) => message !== "a syntax error") ?? faults[0];
    if (!fault || !lines) return;
    const message = `Only partly analysed, because of ${fault.message}.`;
    this.problems.push({ type: "PartialParsing", path, line: lines.lineOf(fault.offset), message });
  }

  private fixesOf({ active, details }: Report): LocatedFix[] {
    const { source, search } = this.input;
    const sourceOf = (path = source.path): Source => (search && path !== source.path ? search.sourceOf(path) : source);
    const fixes: LocatedFix[] = [];
    for (const detail of details) {
      if (!detail || !("title" in detail)) continue;
      if ("edits" in detail) fixes.push(locateFix(detail, sourceOf));
      else if (!search) fixes.push({ title: detail.title, safety: detail.safety, edits: [], isDeferred: true });
      else {
        this.guard(active.rule, () => {
          const edits = detail.resolve(search);
          if (edits) fixes.push(locateFix({ ...detail, edits }, sourceOf));
        });
      }
    }
    return fixes;
  }
}

function bodyFilterFor(rules: readonly ActiveRule[], text: string): BodyFilter | undefined {
  if (!rules.every(({ rule }) => rule.isLocal && triggersOf(rule))) return undefined;
  const triggers = [...rules.flatMap(({ rule }) => triggersOf(rule) ?? []), "\\u"];
  return ({ start, end }) => {
    const member = text.slice(start, end);
    return triggers.some((trigger) => member.includes(trigger));
  };
}

/** What error recovery made of a statement may not be what its author meant, so nothing is reported there. */
function isInBrokenCode(node: SyntaxNode): boolean {
  if (node.tree.flat.faulty.length === 0) return false;
  let unit = node;
  while (unit.parent && !isStatement(unit) && !unit.kind.endsWith("_declaration")) unit = unit.parent;
  const bodies = unit.children.filter((child) => isStatement(child) || child.role === "body");
  const { faulty } = node.tree.flat;
  return faulty.some((index) => {
    const fault = node.tree.nodeAt(index);
    return unit.contains(fault) && !bodies.some((body) => body.contains(fault));
  });
}

/** Sorts, and drops what was found again in another `#if` variant, where the code may also end elsewhere. */
function distinct(reports: readonly Report[]): Report[] {
  const treeOfStart = new Map<string, SyntaxTree | undefined>();
  const seen = new Set<string>();
  const kept = reports.filter(({ active, span, node, message }) => {
    const start = `${active.rule.id}:${span.start}`;
    if (!treeOfStart.has(start)) treeOfStart.set(start, node?.tree);
    const whole = `${start}:${span.end}:${message}`;
    return treeOfStart.get(start) === node?.tree && !seen.has(whole) && seen.add(whole);
  });
  return kept.sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);
}

function withoutSuperseded(reports: readonly Report[]): Report[] {
  const specific = reports.filter(({ active }) => active.rule.supersedes);
  return reports.filter(
    ({ active, span }) =>
      !specific.some(
        (other) =>
          other.active.rule.supersedes?.includes(active.rule.id) &&
          other.span.start < span.end &&
          span.start < other.span.end,
      ),
  );
}
