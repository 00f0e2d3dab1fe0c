// Flow inside a function, as other layers use it.
export { assignmentAt, type Assignment } from "./assignments.js";
export { codeOf, flowGraphOf } from "./build-graph.js";
export { flowOwnerOf, isNestedFunction, type FlowGraph, type FlowStep } from "./graph.js";
export * from "./paths.js";
export * from "./reaching.js";
