import {
  callMadeOn,
  callTaking,
  defineRule,
  flowOwnerOf,
  isInTestClass,
  isNestedFunction,
  nameOf,
  outermost,
  receiverOf,
  referencesTo,
  variableOf,
  type RuleContext,
  type SemanticModel,
  type SyntaxNode,
  type Variable,
} from "#api";

const BEGINS = ["BeginTransaction", "BeginTransactionAsync"];
const ENDS = /^(?:Commit|Rollback|Complete)/;
/** They run commands in a transaction, and leave ending it to their caller. */
const ENLISTS = /^(?:Execute|Query|UseTransaction|EnlistTransaction)|(?:Command|BulkCopy|CommandDefinition)$/;
const HARMLESS_MEMBERS = /^(?:Dispose|Save|Release|CreateSavepoint|Connection$|IsolationLevel$|TransactionId$)/;

export default defineRule({
  id: "EXP0501",
  name: "transaction-not-committed",
  category: "reliability",
  severity: "warning",
  summary: "A transaction is begun, and never committed or rolled back.",
  explanation: {
    why: "A transaction that is disposed without a commit is rolled back. Every write in it is lost, and no exception says so.",
    bad: `void Archive(System.Data.IDbConnection connection, System.Data.IDbCommand command)
{
    using var transaction = connection.BeginTransaction();
    command.Transaction = transaction;
    command.ExecuteNonQuery();
}`,
    good: `void Archive(System.Data.IDbConnection connection, System.Data.IDbCommand command)
{
    using var transaction = connection.BeginTransaction();
    command.Transaction = transaction;
    command.ExecuteNonQuery();
    transaction.Commit();
}`,
    suppress: "When the transaction only reads, or is meant to be undone. Calling `Rollback` says the same.",
  },
  triggers: ["BeginTransaction", "TransactionScope"],
  calls: BEGINS,
  isLocal: true,
  on: {
    invocation_expression(call, context) {
      const type = context.types.of(awaited(call));
      if (!type.isKnown || ["Commit", "CommitAsync"].some((name) => type.findMembers(name).length > 0))
        check(call, "Commit", context);
    },
    object_creation_expression: checkScope,
    implicit_object_creation_expression: checkScope,
  },
});

function checkScope(creation: SyntaxNode, context: RuleContext): void {
  if (nameOf(creation) !== "TransactionScope" && creation.kind === "object_creation_expression") return;
  const isSuppressing = creation.descendants("identifier").some((name) => name.text === "Suppress");
  if (!isSuppressing && context.types.of(creation).is("System.Transactions.TransactionScope"))
    check(creation, "Complete", context);
}

function check(begin: SyntaxNode, commit: string, { types, report }: RuleContext): void {
  const holder = awaited(begin).parent;
  const target = holder?.kind === "assignment_expression" ? holder.field("left") : holder;
  const variable = holder?.kind === "using_statement" ? undefined : variableOf(target, types);
  if (variable ? variable.symbolKind !== "local" : holder?.kind !== "using_statement") return;
  let member = flowOwnerOf(begin);
  while (isNestedFunction(member)) member = flowOwnerOf(member);
  // A test leaves its transaction open so that the database stays as it was.
  if (isInTestClass(begin)) return;
  if (variable && !referencesTo(variable, types).every(onlyWorksIn)) return;
  if (member.descendants("invocation_expression").some((call) => mayEnd(call, variable, types))) return;
  report(
    begin,
    `This transaction is never committed, so its changes are rolled back. Call ${commit} when the work is done.`,
  );
}

/** The expression that gives the transaction itself, past `await` and `ConfigureAwait`. */
function awaited(begin: SyntaxNode): SyntaxNode {
  const value = outermost(begin);
  const call = callMadeOn(value);
  if (call && nameOf(call) === "ConfigureAwait") return awaited(call);
  return value.parent?.kind === "await_expression" ? outermost(value.parent) : value;
}

/** False for a use that ends the transaction, or hands it to code that may. */
function onlyWorksIn(use: SyntaxNode): boolean {
  const { parent, role } = awaited(use);
  const call = callTaking(use);
  if (call) return ENLISTS.test(nameOf(call));
  switch (parent?.kind) {
    case "variable_declarator":
      return role === "name";
    case "member_access_expression":
      return HARMLESS_MEMBERS.test(nameOf(parent));
    case "assignment_expression": {
      const left = parent.field("left");
      const isOfCommand =
        (receiverOf(left) && receiverOf(left)?.kind !== "this") || parent.parent?.kind === "initializer_expression";
      return role === "left" || (nameOf(left) === "Transaction" && isOfCommand && !parent.ancestor("return_statement"));
    }
    case "using_statement":
    case "is_pattern_expression":
      return true;
    case "binary_expression":
      return parent.child("null_literal") !== undefined;
    default:
      return false;
  }
}

/** A transaction can also be ended through its connection, context or command. Another local's end is not its own. */
function mayEnd(call: SyntaxNode, own: Variable | undefined, types: SemanticModel): boolean {
  if (!ENDS.test(nameOf(call))) return false;
  const other = variableOf(receiverOf(call), types);
  const origin = other?.declaration?.parent;
  const isTransaction =
    origin?.kind === "variable_declarator" &&
    origin.descendants("identifier").some(({ text }) => BEGINS.includes(text) || text === "TransactionScope");
  return other === own || !isTransaction;
}
