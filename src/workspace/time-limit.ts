import { Script } from "node:vm";
import { codeOf } from "../source/user-error.js";

const WORK = Symbol.for("csgrep.work");
let script: Script | undefined;

/**
 * Answers false if the work was cut off. Only a script's time-out can stop synchronous code, such as a
 * regex that backtracks without end. It runs no `finally` blocks, so the caller must drop what the work was changing.
 */
export function runWithin(milliseconds: number, work: () => void): boolean {
  if (milliseconds === Infinity) {
    work();
    return true;
  }
  script ??= new Script('globalThis[Symbol.for("csgrep.work")]()');
  Reflect.set(globalThis, WORK, work);
  try {
    script.runInThisContext({ timeout: Math.min(Math.ceil(milliseconds), 2 ** 31 - 1), displayErrors: false });
    return true;
  } catch (error) {
    if (codeOf(error) === "ERR_SCRIPT_EXECUTION_TIMEOUT") return false;
    throw error;
  } finally {
    Reflect.set(globalThis, WORK, undefined);
  }
}
