// What a condition proves of the value that it tests.
import type { TaintGuard } from "../../../patterns/taint/specification.js";
import { testedBy } from "../../../semantics/flow/assignments.js";
import { flowOwnerOf } from "../../../semantics/flow/graph.js";
import { assignmentsReaching, identifiersNamed, onlyValueOf, variableOf } from "../../../semantics/flow/reaching.js";
import type { SemanticModel } from "../../../semantics/model.js";
import { argumentsOf, nameOf, operatorOf, outermost, receiverOf, unwrap } from "../../../syntax/shapes.js";
import type { SyntaxNode } from "../../../syntax/tree.js";

const NORMALISERS = /^(?:To(?:Lower|Upper)(?:Invariant)?|Trim(?:Start|End)?|ToString|AsSpan)$/;
const APPROVAL =
  /^(?:Is|Are|Check|Verify|Try)\w*(?:Valid|Safe|Allowed|Permitted|Trusted|Known|Local|Listed|listed)|^(?:Try)?Validate/;
const OBJECTION = /^(?:Is|Has|Contains)\w*(?:Invalid|Unsafe|Illegal|Traversal|Dangerous)/;

export function guardsOf(condition: SyntaxNode, outcome: boolean, types: SemanticModel): TaintGuard[] {
  const proofs = proofsOf(condition, outcome, types);
  return proofs.flatMap(({ subject, safeFor }) => subjectsBehind(subject, safeFor, types));
}

/** A check of `name.ToLower()` is one of `name`, and a check of `uri.Host` is one of where the address leads. */
function subjectsBehind(tested: SyntaxNode, safeFor: TaintGuard["safeFor"], types: SemanticModel): TaintGuard[] {
  const subject = unwrap(tested);
  const [name, receiver] = [nameOf(subject), receiverOf(subject)];
  const isCall = subject.kind === "invocation_expression";
  const inner = isCall && name === "GetFullPath" ? argumentsOf(subject)[0]?.value : receiver;
  if (inner && isCall && (name === "GetFullPath" || NORMALISERS.test(name)))
    return subjectsBehind(inner, safeFor, types);
  if (!receiver || (name !== "Host" && name !== "Authority")) return [{ subject, safeFor }];
  const makers = assignmentsReaching(receiver, types)?.map(({ value, node }) => value ?? node) ?? [receiver];
  const addresses = [receiver, ...makers.flatMap((maker) => argumentsOf(maker)[0]?.value ?? [])];
  return addresses.map((address) => ({ subject: address, safeFor: ["redirect"] }));
}

function proves(subject: SyntaxNode | undefined, ...safeFor: string[]): TaintGuard[] {
  return subject ? [{ subject, safeFor: safeFor.length > 0 ? safeFor : undefined }] : [];
}

function proofsOf(condition: SyntaxNode, outcome: boolean, types: SemanticModel): TaintGuard[] {
  const [left, right] = condition.children;
  switch (condition.kind) {
    case "invocation_expression":
      return proofsOfCall(condition, outcome, types);
    case "identifier": {
      const test = onlyValueOf(condition, types);
      if (!test) return isFlag(condition, types) ? proofsWaivedBy(condition, outcome, types) : [];
      return test.end <= condition.start ? proofsOf(unwrap(test), outcome, types) : [];
    }
    case "is_pattern_expression":
      if (left && right?.children[0]?.kind === "boolean_literal" && right.kind === "constant_pattern")
        return proofsOf(unwrap(left), outcome === (right.text === "true"), types);
      return listsValues(right, outcome) ? proves(left) : [];
    case "member_access_expression":
      return outcome && nameOf(condition) === "Success" && left ? proofsOfMatch(unwrap(left), true, types) : [];
    case "binary_expression": {
      if (!left || !right) return [];
      const operator = operatorOf(condition);
      const search = (/^-?[01]$/.test(right.text) && onlyValueOf(left, types)) || left;
      if (nameOf(search) === "IndexOfAny") {
        const meansNone = operator === "<" || operator === "==";
        return outcome === meansNone ? proves(receiverOf(search)) : [];
      }
      if (nameOf(left) === "Length" && right.text === "0" && types.of(receiverOf(left)).is("System.String"))
        return operator !== ">=" && outcome === (operator === "==" || operator === "<=")
          ? proves(receiverOf(left))
          : [];
      if (operator !== "==" && operator !== "!=") return [];
      const isEqual = outcome === (operator === "==");
      if (right.kind === "boolean_literal") return proofsOf(unwrap(left), isEqual === (right.text === "true"), types);
      return isEqual ? proofsOfEquality(left, right, types) : [];
    }
    default:
      return condition.kind.endsWith("_pattern") && listsValues(condition, outcome) ? proves(testedBy(condition)) : [];
  }
}

/** A local that the function itself sets to true or false. */
function isFlag(name: SyntaxNode, types: SemanticModel): boolean {
  if (variableOf(name, types)?.symbolKind !== "local") return false;
  const assignments = assignmentsReaching(name, types);
  return assignments?.every(({ kind, value }) => kind === "value" && value?.kind === "boolean_literal") ?? false;
}

/** In `!isOwnHost && !IsLocalUrl(url)`, the code has decided that the value needs no check. */
function proofsWaivedBy(operand: SyntaxNode, outcome: boolean, types: SemanticModel): TaintGuard[] {
  const { parent, role } = outermost(operand);
  if (parent && isNegation(parent)) return proofsWaivedBy(parent, !outcome, types);
  if (parent?.kind !== "binary_expression" || operatorOf(parent) !== (outcome ? "||" : "&&")) return [];
  const skipped = role === "left" ? parent.field("right") : undefined;
  return [...proofsOfOperand(skipped, outcome, types), ...proofsWaivedBy(parent, outcome, types)];
}

function proofsOfOperand(operand: SyntaxNode | undefined, outcome: boolean, types: SemanticModel): TaintGuard[] {
  const test = operand && unwrap(operand);
  if (test && isNegation(test)) return proofsOfOperand(test.children[0], !outcome, types);
  return test ? proofsOf(test, outcome, types) : [];
}

function isNegation(node: SyntaxNode): boolean {
  return node.kind === "prefix_unary_expression" && operatorOf(node) === "!";
}

/** Whether a value is one of a pattern's constants when the pattern comes out so. */
function listsValues(pattern: SyntaxNode | undefined, outcome: boolean): boolean {
  switch (pattern?.kind) {
    case "constant_pattern":
      return outcome;
    case "negated_pattern":
      return listsValues(pattern.children[0], !outcome);
    case "parenthesized_pattern":
      return listsValues(pattern.children[0], outcome);
    case "or_pattern":
    case "and_pattern":
      return pattern.children.every((part) => listsValues(part, outcome));
    default:
      return false;
  }
}

function proofsOfEquality(left: SyntaxNode, right: SyntaxNode, types: SemanticModel): TaintGuard[] {
  return [
    [left, right],
    [right, left],
  ].flatMap(([subject, other]) => {
    if (types.constantOf(other) !== undefined) return proves(subject);
    return nameOf(other) === "GetFileName" ? proves(subject, "path") : [];
  });
}

function proofsOfCall(call: SyntaxNode, outcome: boolean, types: SemanticModel): TaintGuard[] {
  const [name, receiver] = [nameOf(call), receiverOf(call)];
  const [first, second] = argumentsOf(call).map(({ value }) => value);
  const isOnText = (): boolean => types.of(receiver).is("System.String");
  switch (name) {
    case "IsLocalUrl":
      return outcome ? proves(first, "redirect") : [];
    case "IsNullOrEmpty":
    case "IsNullOrWhiteSpace":
    case "IsEmpty":
    case "HasValue":
      return outcome === (name !== "HasValue") && types.of(first ?? receiver).is("System.String")
        ? proves(first ?? receiver)
        : [];
    case "Equals": {
      const isStatic = types.symbolOf(receiver)?.symbolKind === "type";
      const [left, right] = isStatic ? [first, second] : [receiver, first];
      return outcome && left && right ? proofsOfEquality(left, right, types) : [];
    }
    case "Contains":
      if (types.constantOf(first) === "..") return outcome ? [] : proves(receiver, "path");
      return outcome && !isOnText() ? proves(first) : [];
    case "ContainsKey":
    case "TryGetValue":
    case "IsDefined":
      return outcome ? proves(name === "IsDefined" && second ? second : first) : [];
    case "TryParse":
    case "TryParseExact":
      return outcome ? proves(first?.kind === "typeof_expression" ? second : first) : [];
    case "StartsWith": {
      if (!outcome) return [];
      const prefix = types.constantOf(first);
      if (typeof prefix === "string" && staysOnSite(prefix) && prefix.includes("//"))
        return proves(receiver, "redirect");
      // Until a path is made canonical, `..` leads out of any folder that it starts with.
      const isCanonical = ["GetFullPath", "FullName"].some(
        (word) => identifiersNamed(word, flowOwnerOf(call)).length > 0,
      );
      return isCanonical ? proves(receiver, "path") : [];
    }
    case "All":
    case "Any":
      return first && outcome === (name === "All") && isOnText() ? proves(receiver) : [];
    case "ContainsAny":
      return outcome ? [] : proves(receiver);
    case "IsMatch":
      return proofsOfMatch(call, outcome, types);
    default:
      return (outcome ? APPROVAL : OBJECTION).test(name) ? argumentsOf(call).flatMap(({ value }) => proves(value)) : [];
  }
}

/** An anchored pattern lists what is allowed, and any other what is not. */
function proofsOfMatch(call: SyntaxNode, isMatch: boolean, types: SemanticModel): TaintGuard[] {
  if (call.kind !== "invocation_expression") return [];
  const [input, second] = argumentsOf(call).map(({ value }) => value);
  const pattern = types.constantOf(second);
  const allows = typeof pattern !== "string" || /^(?:\(\?\w+\))?(?:\^|\\A)[^]*(?:\$|\\[zZ])$/.test(pattern);
  return isMatch === allows ? proves(input) : [];
}

/** Whether an address that starts so leads to the same host, whatever follows. */
export function staysOnSite(start: string): boolean {
  return /^(?:~\/|\/[^/\\]|[?#]|[\w.-]+[/?#]|[a-z]+:\/\/[^/?#]+[/?#])/i.test(start);
}
