import { attributesOf, nameOf } from "../../syntax/shapes.js";
import type { SyntaxNode } from "../../syntax/tree.js";

const TEST_ATTRIBUTE = /(?:Fact|Theory)$|^(?:Test|TestCase|TestMethod)$/;

/** Whether the code is in a class with tests of xUnit, NUnit or MSTest. */
export function isInTestClass(node: SyntaxNode): boolean {
  const members = node.ancestor("class_declaration")?.field("body")?.children ?? [];
  return members.some((member) => attributesOf(member).some((attribute) => TEST_ATTRIBUTE.test(nameOf(attribute))));
}
