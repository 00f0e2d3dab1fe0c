// The daemon's process. `startDaemon` runs it with the working tree and its options, and reads its errors from the log.
import { messageOf } from "../source/user-error.js";
import { daemonFilesFor } from "./address.js";
import type { DaemonOptions } from "./control.js";
import { Daemon } from "./daemon.js";

async function main([root = "", options = ""]: readonly string[]): Promise<void> {
  const daemon = new Daemon(daemonFilesFor(root), JSON.parse(options) as DaemonOptions, () => process.exit(0));
  for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"])
    process.on(signal, () => daemon.stop("The daemon was stopped."));
  await daemon.start();
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(messageOf(error));
  process.exit(2);
});
