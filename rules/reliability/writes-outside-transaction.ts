import {
  assignmentsTo,
  attributesOf,
  canRunAfter,
  defineRule,
  flowOwnerOf,
  identifiersNamed,
  namedCalleesOf,
  isInTestClass,
  type Type,
  isNestedFunction,
  lineageOf,
  methodOf,
  nameOf,
  operatorOf,
  parametersOf,
  unwrap,
  variableOf,
  callTaking,
  receiverOf,
  reportedSpanOf,
  traceStep,
  type Member,
  type RuleContext,
  type SemanticModel,
  type Summary,
  type SummaryContext,
  type SyntaxNode,
} from "#api";

const SAVES = ["SaveChanges", "SaveChangesAsync"];
const DATABASE = /Context|Db|UnitOfWork|Entities|Repository/;
const DATABASE_NAME = /^_?(?:db|dbContext|context)$/;
const SERVICE = /service|repo|store|manager|handler|unitofwork|uow|context|db|dao|data/i;
const ENDS = /^(?:Commit|Rollback)/;
/** A longer file that does not save by itself is not followed. Through such files, all code reaches all other. */
const MAX_PASSING_LENGTH = 8_000;
/** Most calls have such names. They are taken at their word, which spares finding what they mean. */
const READS =
  /^(?:(?:Get|TryGet)(?!OrCreate|OrAdd)|Is|Has|To|As|Log|Parse|TryParse|Contains|Equals|Throw|Find|Select|Where|ConfigureAwait|nameof)(?![a-z])/;
const LOOPS = ["for_statement", "foreach_statement", "while_statement", "do_statement"] as const;

/** The calls by which a method gets to a `SaveChanges` with no transaction open. Empty if it does not. */
const SAVE_CHAIN: Summary<readonly string[]> = {
  id: "save-chain",
  depth: 5,
  readsFile: (text) => text.length <= MAX_PASSING_LENGTH || text.includes("SaveChanges"),
  compute(method, context) {
    for (const call of callsIn(method)) {
      const chain = chainOf(call, context);
      if (chain) return chain;
    }
    return [];
  },
};

export default defineRule({
  id: "EXP0500",
  name: "writes-outside-transaction",
  category: "reliability",
  severity: "warning",
  summary: "A method saves to the database twice with no transaction around both.",
  explanation: {
    why: "Each `SaveChanges` commits by itself. If the second fails, or the process stops in between, the first stays, and the database holds half of the change: money that left one account and reached no other. The rule follows calls into other files, and its message shows them. It does not follow them through a file of over 8,000 characters that has no `SaveChanges` of its own, nor into methods named like `Get…` or `Find…`, and it leaves tests alone.",
    bad: `void Transfer(BankContext bank)
{
    bank.Withdraw(100);
    bank.SaveChanges();
    bank.Deposit(100);
    bank.SaveChanges();
}`,
    good: `void Transfer(BankContext bank)
{
    bank.Withdraw(100);
    bank.Deposit(100);
    bank.SaveChanges();
}`,
    suppress:
      "When each save is complete by itself, as when progress is recorded, or when every caller opens a transaction.",
  },
  summaries: [SAVE_CHAIN],
  on: {
    method_declaration: check,
    constructor_declaration: check,
    local_function_statement: check,
    lambda_expression: check,
    compilation_unit: (root, context) => root.child("global_statement") && check(root, context),
  },
});

function check(owner: SyntaxNode, context: RuleContext): void {
  const calls = context.types.mentionsAnywhere("SaveChanges") ? callsIn(owner) : [];
  if (calls.length < 2 || isInTestClass(owner)) return;
  const saves: { call: SyntaxNode; chain: readonly string[] }[] = [];
  for (const [position, call] of calls.entries()) {
    const chain = saves.length > 0 || position < calls.length - 1 ? chainOf(call, context) : undefined;
    if (!chain) continue;
    const first = saves.find((earlier) => runsBefore(earlier.call, call, context.types));
    saves.push({ call, chain });
    if (!first) continue;
    if (isAlwaysCalledInTransaction(owner, context)) return;
    const chains = `${first.chain.join(" → ")}, then ${chain.join(" → ")}`;
    const trace = [traceStep(context.source, first.call, "saves"), traceStep(context.source, call, "saves again")];
    const message = `This is a second save with no transaction open: ${chains}. If it fails, the first stays. Save once, or open a transaction around both.`;
    return context.report(reportedSpanOf(call), message, { trace });
  }
}

/** In the order in which they finish, without those of nested functions. */
function callsIn(owner: SyntaxNode): SyntaxNode[] {
  const calls = owner
    .descendants("invocation_expression")
    .filter((call) => !READS.test(nameOf(call)) && flowOwnerOf(call) === owner);
  return calls.sort((a, b) => a.end - b.end);
}

/** In one round of any loop: a loop that saves each of its items is taken to mean that. */
function runsBefore(first: SyntaxNode, second: SyntaxNode, types: SemanticModel): boolean {
  const rounds: SyntaxNode[] = [];
  for (let loop = first.ancestor(...LOOPS); loop; loop = loop.ancestor(...LOOPS))
    rounds.push(loop.field("body") ?? loop);
  const isImpossible = (condition: SyntaxNode, outcome: boolean): boolean =>
    condition.kind === "identifier" && valueOnTheWayTo(first, condition, types) === !outcome;
  return canRunAfter(first, second, { avoiding: rounds, isImpossible });
}

/** What a flag must hold for the `if`s around a node to lead to it, provided that it is not set again. */
function valueOnTheWayTo(node: SyntaxNode, flag: SyntaxNode, types: SemanticModel): boolean | undefined {
  for (let branch = node; branch.parent; branch = branch.parent) {
    const test = branch.parent.kind === "if_statement" ? branch.parent.field("condition") : undefined;
    const value = test && test !== branch ? valueIn(test, branch.role === "consequence", flag.text) : undefined;
    if (!test || value === undefined) continue;
    const variable = variableOf(flag, types);
    return variable && assignmentsTo(variable, types).every(({ target }) => target.end <= test.start)
      ? value
      : undefined;
  }
  return undefined;
}

function valueIn(condition: SyntaxNode, outcome: boolean, flag: string): boolean | undefined {
  const test = unwrap(condition);
  if (test.kind === "identifier") return test.text === flag ? outcome : undefined;
  const operator = operatorOf(test);
  if (operator !== "!" && operator !== (outcome ? "&&" : "||")) return undefined;
  const values = test.children.map((part) => valueIn(part, outcome !== (operator === "!"), flag));
  return values.find((value) => value !== undefined);
}

function chainOf(
  call: SyntaxNode,
  context: SummaryContext,
  open: readonly SyntaxNode[] = [],
): readonly string[] | undefined {
  const chain = isSave(call, context) ? [nameOf(call)] : chainThrough(call, context, open);
  return chain && !isInTransaction(call, context) ? chain : undefined;
}

function isSave(call: SyntaxNode, { types }: SummaryContext): boolean {
  if (!SAVES.includes(nameOf(call))) return false;
  const receiver = receiverOf(call);
  const type = receiver ? types.of(receiver) : types.enclosingType(call);
  return !type?.isFullyKnown || isDatabase(type);
}

function chainThrough(
  call: SyntaxNode,
  context: SummaryContext,
  open: readonly SyntaxNode[],
): readonly string[] | undefined {
  const method = calleeOf(call, context);
  const rest =
    method?.kind === "local-function"
      ? chainInLocalFunction(call, context, open)
      : method && context.summaryOf(SAVE_CHAIN, method);
  return method && rest?.length ? [titleOf(method), ...rest] : undefined;
}

/** In a long file, only calls to services and to the file's own methods are followed. */
function calleeOf(call: SyntaxNode, { types, source }: SummaryContext): Member | undefined {
  const receiver = receiverOf(call);
  const isShort = source.text.length <= MAX_PASSING_LENGTH;
  if (
    !isShort &&
    !(receiver && receiver.kind !== "this" ? SERVICE.test(nameOf(receiver)) : source.text.includes("SaveChanges"))
  )
    return undefined;
  const [only, other] = namedCalleesOf(call, types);
  const isLocal = !receiver && memberAround(call).descendants("local_function_statement").length > 0;
  return other || isLocal || (!only && receiver && DATABASE_NAME.test(nameOf(receiver))) ? methodOf(call, types) : only;
}

function isDatabase(type: Type | undefined): boolean {
  return [...lineageOf(type), ...(type?.interfaces ?? [])].some(({ name }) => DATABASE.test(name));
}

function chainInLocalFunction(
  call: SyntaxNode,
  context: SummaryContext,
  open: readonly SyntaxNode[],
): readonly string[] | undefined {
  const declaration = identifiersNamed(nameOf(call), memberAround(call))
    .map(({ parent }) => parent)
    .find((parent) => parent?.kind === "local_function_statement" && nameOf(parent) === nameOf(call));
  if (!declaration || open.includes(declaration) || open.length >= 2) return undefined;
  return callsIn(declaration)
    .map((inner) => chainOf(inner, context, [...open, declaration]))
    .find(Boolean);
}

function titleOf({ kind, name, containingType }: Member): string {
  return containingType && kind !== "local-function" ? `${containingType.name}.${name}` : name;
}

function memberAround(node: SyntaxNode): SyntaxNode {
  let member = flowOwnerOf(node);
  while (isNestedFunction(member)) member = flowOwnerOf(member);
  return member;
}

/** Anything with the word in its name may open one, so that a team's own wrappers count. */
function isInTransaction(node: SyntaxNode, context: SummaryContext): boolean {
  const owner = flowOwnerOf(node);
  const declared = [
    ...attributesOf(owner),
    ...parametersOf(owner).flatMap((parameter) => parameter.field("type") ?? []),
  ];
  if (
    declared.some(
      (part) =>
        /^(?:Transaction(?:al|Scope)?|UnitOfWork|\w*Db\w*Transaction|Sql\w*Transaction)$/.test(nameOf(part)) &&
        (part.kind === "attribute" || /Db|Sql|Scope/.test(nameOf(part))),
    )
  )
    return true;
  const steps = owner.descendants(
    "invocation_expression",
    "object_creation_expression",
    "implicit_object_creation_expression",
  );
  const own = steps.filter((step) => flowOwnerOf(step) === owner);
  const ends = own.filter((step) => ENDS.test(nameOf(step)));
  const isOpen = (begin: SyntaxNode): boolean =>
    scopeOf(begin).contains(node) && canRunAfter(begin, node, { avoiding: ends });
  if (own.some((step) => opensTransaction(step, context) && isOpen(step))) return true;
  if (!isNestedFunction(owner)) return false;
  return /Transaction/.test(nameOf(callTaking(owner))) || isInTransaction(owner, context);
}

function opensTransaction(step: SyntaxNode, { types }: SummaryContext): boolean {
  const name = nameOf(step);
  if (/^(?:Begin|Use|Enlist|Start|Open)Transaction(?:Async)?$/.test(name)) return true;
  return (
    scopeOf(step) !== flowOwnerOf(step) &&
    /Transaction|UnitOfWork/.test(name + types.of(step.parent?.kind === "await_expression" ? step.parent : step).name)
  );
}

/** The code that a `using` keeps a value for; without one, the whole function. */
function scopeOf(value: SyntaxNode): SyntaxNode {
  const statement = value.ancestor("using_statement", "local_declaration_statement", "block", "expression_statement");
  if (statement?.kind === "using_statement") return statement;
  const isUsing = statement?.kind === "local_declaration_statement" && statement.token("using");
  return (isUsing && statement.ancestor("block")) || flowOwnerOf(value);
}

/** Only a private method's callers are all at hand. */
function isAlwaysCalledInTransaction(owner: SyntaxNode, context: SummaryContext): boolean {
  const member = owner.kind === "method_declaration" ? context.types.declaredBy(owner) : undefined;
  const isPrivate = member?.symbolKind === "member" && member.accessibility === "private";
  const scope = owner.kind === "local_function_statement" ? memberAround(owner) : isPrivate ? owner.parent : undefined;
  const uses = scope ? identifiersNamed(nameOf(owner), scope).filter((use) => !owner.contains(use)) : [];
  return (
    uses.length > 0 && uses.every((use) => isInTransaction(use, context) || /Transaction/.test(nameOf(callTaking(use))))
  );
}
