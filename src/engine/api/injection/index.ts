// Following untrusted text, as rules use it.
export { traceFunction } from "../../../patterns/taint/engine.js";
export type { PathStep, TaintSink, TaintSource, TaintSpecification } from "../../../patterns/taint/specification.js";
export { traceOfPath } from "../../taint-trace.js";
export { guardsOf } from "./checks.js";
export { elementTypeOf, isText } from "./data-types.js";
export { isHarmlessAt } from "./encoders.js";
export { INJECTION_DIFFERENCES, injectionCheck } from "./injections.js";
export { libraryEffectOf, methodOf, onlyRearranges } from "./library-effects.js";
export { isRequestData } from "./request-data.js";
export { lineageOf } from "./web-types.js";
export * from "./fixed-text.js";
