// The rule API: the one module that a rule imports, as "#api".
export * from "../../semantics/flow/index.js";
export * from "../../semantics/project.js";
export type * from "../../semantics/model.js";
export type * from "../../semantics/symbols.js";
export type { Span } from "../../source/line-map.js";
export * from "../../syntax/literals.js";
export type { NodeKind } from "../../syntax/node-kinds.js";
export * from "../../syntax/shapes.js";
export type { SyntaxNode, SyntaxTree } from "../../syntax/tree.js";
export * from "../edits.js";
export type { Edit, Fix, TraceStep } from "../finding.js";
export { traceStep } from "../locate.js";
export * from "../rule.js";
export * from "./rewriting.js";
