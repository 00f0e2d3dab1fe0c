import {
  argumentsOf,
  defineRule,
  flowOwnerOf,
  hasModifier,
  identifiersNamed,
  isDeferredCall,
  isDeferredOperator,
  isTask,
  LAMBDA_KINDS,
  methodOf,
  nameOf,
  onlyValueOf,
  receiverOf,
  referencesTo,
  unwrap,
  variableOf,
  type RuleContext,
  type SemanticModel,
  type Summary,
  type SyntaxNode,
  type Type,
  type Variable,
} from "#api";

/** Their task is finished, or does not depend on the arguments any more, when they return. */
const FINISHED = /^From(?:Result|Exception|Canceled)$/;
const QUERY_OPTIONS = /^(?:Include|ThenInclude|AsNoTracking\w*|AsSplitQuery|AsAsyncEnumerable|Set|FromSql\w*)$/;

const IS_ITERATOR: Summary<boolean> = {
  id: "iterator",
  depth: 1,
  compute: (method) => method.descendants("yield_statement").some((statement) => flowOwnerOf(statement) === method),
};

export default defineRule({
  id: "EXP0401",
  name: "escapes-using",
  category: "reliability",
  severity: "warning",
  summary: "A task or query that needs a resource is returned from the using that disposes it.",
  explanation: {
    why: "`using` disposes its resource as the method returns. A task that was not awaited is still running then, and a query has not even started, so they fail with `ObjectDisposedException`. A task may do so only now and then.",
    bad: `Task<string> ReadAsync(string path)
{
    using var reader = new StreamReader(path);
    return reader.ReadToEndAsync();
}`,
    good: `async Task<string> ReadAsync(string path)
{
    using var reader = new StreamReader(path);
    return await reader.ReadToEndAsync();
}`,
    suppress:
      "When the call is done with the resource before it returns its task, or disposing the resource does nothing.",
  },
  triggers: ["using"],
  isLocal: true,
  summaries: [IS_ITERATOR],
  on: {
    return_statement(statement, context) {
      const [returned] = statement.children;
      const resources = returned ? resourcesAround(statement, context.types) : [];
      if (!returned || resources.length === 0) return;
      const isAsync = hasModifier(flowOwnerOf(statement), "async");
      for (const value of valuesOf(returned, context.types)) {
        for (const resource of resources) {
          const use = new ResourceUse(resource, context);
          const start = `'${resource.name}' is disposed when this returns,`;
          if (!isAsync && use.isInTask(value, returned))
            return context.report(
              returned,
              `${start} while the task still uses it. Make the method async, and await the task.`,
            );
          if (use.isInQuery(value))
            return context.report(
              returned,
              `${start} before the query that reads it has run. Run it first, as with ToList().`,
            );
        }
      }
    },
  },
});

/** The variables that leaving the function from this statement disposes. */
function resourcesAround(statement: SyntaxNode, types: SemanticModel): Variable[] {
  const owner = flowOwnerOf(statement);
  const names: SyntaxNode[] = [];
  for (let at = statement; at.parent && at !== owner; at = at.parent) {
    const { parent } = at;
    const earlier = parent.kind === "block" && parent.child("local_declaration_statement") ? parent.children : [];
    const usings = earlier.filter(
      (each) => each.kind === "local_declaration_statement" && each.end <= at.start && each.token("using"),
    );
    for (const { children } of parent.kind === "using_statement" ? [parent] : usings) {
      names.push(
        ...children.flatMap((child) => (child.kind === "identifier" ? child : child.childrenOf("variable_declarator"))),
      );
    }
  }
  return names.flatMap((name) => variableOf(name, types) ?? []);
}

/** What an expression may stand for: each branch of a choice, and the value of a local that is not touched again. */
function valuesOf(expression: SyntaxNode, types: SemanticModel): SyntaxNode[] {
  const node = unwrap(expression);
  if (node.kind === "conditional_expression")
    return node.children.slice(1).flatMap((branch) => valuesOf(branch, types));
  const variable = variableOf(node, types);
  const value = onlyValueOf(node, types);
  if (!variable || !value || value.end > node.start) return [node];
  // Any other use of a task may be what waits for it.
  return isTask(variable.type) && referencesTo(variable, types).length > 2 ? [] : valuesOf(value, types);
}

function isQueryable(type: Type): boolean {
  return type.derivesFrom("System.Linq.IQueryable") || (!type.isKnown && type.name === "DbSet");
}

class ResourceUse {
  private readonly types: SemanticModel;

  constructor(
    private readonly resource: Variable,
    private readonly context: RuleContext,
  ) {
    this.types = context.types;
  }

  isInTask(value: SyntaxNode, returned: SyntaxNode): boolean {
    const { types } = this;
    if (value.kind !== "invocation_expression" && value.kind !== "object_creation_expression") return false;
    const type = types.of(value);
    // What a function returns for its task is one, even where the call's own type is unknown.
    if (!isTask(type.isKnown ? type : types.expectedOf(returned)) || FINISHED.test(nameOf(value))) return false;
    return inputsOf(value).some((input) => {
      const isToken = nameOf(input) === "Token" && this.is(receiverOf(input));
      const isInnerTask = valuesOf(input, types).some(
        (inner) => inner.start < value.end && isTask(types.of(inner)) && this.isInTask(inner, returned),
      );
      return (
        this.is(input) ||
        isToken ||
        this.isCapturedBy(input) ||
        this.isInQuery(input) ||
        isInnerTask ||
        this.isPartOf(input, value)
      );
    });
  }

  isInQuery(expression: SyntaxNode): boolean {
    const { types } = this;
    const [node = expression] = valuesOf(expression, types);
    if (node.kind === "query_expression") {
      const [first, ...rest] = node.children;
      const source = first?.children.at(-1);
      return (source !== undefined && this.isSource(source)) || rest.some((clause) => this.isMentionedIn(clause));
    }
    if (node.kind === "member_access_expression") return this.is(receiverOf(node)) && isQueryable(types.of(node));
    if (node.kind !== "invocation_expression") return false;
    const [name, receiver] = [nameOf(node), receiverOf(node)];
    const method = methodOf(node, types);
    if (!method) {
      const isQuery = isDeferredOperator(name) || QUERY_OPTIONS.test(name);
      return isQuery && receiver !== undefined && (this.isInQuery(receiver) || (name === "Set" && this.is(receiver)));
    }
    const inputs = inputsOf(node);
    if (isDeferredCall(node, types) || isQueryable(method.type))
      return inputs.some((input) => this.isSource(input) || this.isCapturedBy(input));
    if (!inputs.some((input) => this.is(input) || this.isInQuery(input))) return false;
    if (method.type.is("System.Collections.Generic.IAsyncEnumerable`1")) return true;
    return (
      method.type.derivesFrom("System.Collections.IEnumerable") && this.context.summaryOf(IS_ITERATOR, method) === true
    );
  }

  private is(node: SyntaxNode | undefined): boolean {
    return node !== undefined && variableOf(unwrap(node), this.types) === this.resource;
  }

  /** `response.Content` in `response.Content.ReadAsStringAsync()` is disposed with the response. */
  private isPartOf(input: SyntaxNode, call: SyntaxNode): boolean {
    const type = this.types.of(input);
    const isDisposable = type.derivesFrom("System.IDisposable") || type.name === "DatabaseFacade";
    return (
      input === receiverOf(call) &&
      input.kind === "member_access_expression" &&
      isDisposable &&
      this.is(receiverOf(input))
    );
  }

  private isSource(node: SyntaxNode): boolean {
    return this.is(node) || this.isInQuery(node);
  }

  private isCapturedBy(input: SyntaxNode): boolean {
    return LAMBDA_KINDS.includes(input.kind) && this.isMentionedIn(input);
  }

  private isMentionedIn(code: SyntaxNode): boolean {
    return identifiersNamed(this.resource.name, code).some((name) => this.is(name));
  }
}

function inputsOf(call: SyntaxNode): SyntaxNode[] {
  return [receiverOf(call) ?? [], argumentsOf(call).map(({ value }) => value)].flat();
}
