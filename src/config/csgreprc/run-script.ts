import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { messageOf, UserError } from "../../source/user-error.js";

const TIME_LIMIT_SECONDS = 20;

const LOADER = `import("node:worker_threads").then(async ({ parentPort, workerData }) => {
  const { default: exported } = await import(workerData);
  parentPort.postMessage(await (typeof exported === "function" ? exported() : exported));
});`;

/**
 * What a JavaScript configuration exports. It runs in a thread of its own, because Node never forgets
 * a module, and a daemon must see an edit to the script or to anything that it imports.
 */
export async function runScript(path: string, name: string): Promise<unknown> {
  // Its output is not passed on, where it would spoil a JSON report or the language server's stream.
  const worker = new Worker(LOADER, { eval: true, workerData: pathToFileURL(path).href, execArgv: [], stdout: true });
  let timer: NodeJS.Timeout | undefined;
  try {
    const exported = await new Promise<unknown>((resolve, reject) => {
      const fail = (cause: string) => (): void => {
        reject(new Error(cause));
      };
      timer = setTimeout(fail(`it ran for over ${TIME_LIMIT_SECONDS} seconds.`), TIME_LIMIT_SECONDS * 1000);
      worker.once("message", resolve).once("error", reject).once("exit", fail("it ended without exporting anything."));
    });
    if (exported === undefined) throw new Error("it exports nothing. Use 'export default' or 'module.exports'.");
    return exported;
  } catch (error) {
    throw new UserError(`Cannot load ${name}: ${messageOf(error)}`);
  } finally {
    clearTimeout(timer);
    await worker.terminate();
  }
}
