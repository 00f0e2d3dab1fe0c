import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { CSGREP } from "../support/repository.js";
import type { Subject } from "./subject.js";
import { percentile, rowOf, timeOf, timePair, type Row } from "./timing.js";

export async function withDaemon<T>(subject: Subject, work: () => T | Promise<T>): Promise<T> {
  subject.repository.csgrep("daemon", "start");
  try {
    while (!subject.json("daemon", "status").ready) await sleep(200);
    return await work();
  } finally {
    subject.repository.csgrep("daemon", "stop");
  }
}

export async function* hookRows(subject: Subject, runs: number): AsyncGenerator<Row> {
  const { repository, bareNode } = subject;
  const hook = (prepare = () => subject.editAndStage()) => subject.csgrep(["hook"], prepare);
  yield await withDaemon(subject, () => {
    subject.editAndStage();
    if (!subject.json("hook").stats.daemon) throw new Error("The daemon did not answer.");
    return timePair("`hook`, three files edited and staged, daemon running", hook(), bareNode, runs * 3);
  });
  subject.json("scan");
  yield timePair("the same, no daemon, disk cache warm", hook(), bareNode, runs * 2);
  const cold = hook(() => {
    subject.editAndStage();
    subject.clearCache();
  });
  yield timePair("the same, no daemon and no cache", cold, bareNode, runs);

  repository.git("reset", "--quiet", "--hard");
  repository.stage({ "bench.txt": "Not C#." });
  yield timePair("`hook` with no C# file staged", subject.csgrep(["hook"]), bareNode, runs * 3);
  repository.csgrep("init");
  const script = { name: "hook", run: () => repository.git("hook", "run", "pre-commit") };
  yield timePair("the same, as git runs the installed hook", script, bareNode, runs * 3);
  repository.csgrep("init", "--uninstall");
  repository.git("reset", "--quiet", "--hard");
  repository.git("clean", "--quiet", "--force");
}

/** Calls `work` with a function that saves a file and waits for the dashboard's feed to show the change. */
function whileWatching<T>(
  subject: Subject,
  work: (save: (number: number) => Promise<number>) => Promise<T>,
): Promise<T> {
  return withDaemon(subject, async () => {
    const { root: cwd, env } = subject.repository;
    const watch = spawn(process.execPath, [CSGREP, "watch", "--json"], {
      cwd,
      env,
      stdio: ["ignore", "pipe", "inherit"],
    });
    const lines = createInterface({ input: watch.stdout })[Symbol.asyncIterator]();
    try {
      await lines.next();
      return await work(async (number) => {
        const mark = `"edit ${number}"`;
        subject.edit(subject.edited[number % subject.edited.length], `new System.Exception(${mark});`);
        const start = performance.now();
        for (;;) {
          const { value, done } = await lines.next();
          if (done) throw new Error("csgrep watch ended.");
          if (JSON.parse(value).added.some(({ extra }) => extra.lines.includes(mark))) return performance.now() - start;
        }
      });
    } finally {
      watch.kill();
      await once(watch, "close");
      subject.repository.git("reset", "--quiet", "--hard");
    }
  });
}

export async function* watchRows(subject: Subject, runs: number): AsyncGenerator<Row> {
  yield await whileWatching(subject, async (save) => {
    const ours = [];
    const bare = [];
    for (let number = 0; number < runs * 20; number++) {
      // People do not save ten times a second.
      await sleep(300);
      bare.push(timeOf(subject.bareNode));
      ours.push(await save(number));
    }
    return rowOf(
      "from a save to the update, 95th percentile",
      percentile(ours, 0.95),
      "bare Node",
      percentile(bare, 0.5),
    );
  });
}

export async function* memoryRows(subject: Subject, edits: number): AsyncGenerator<Row> {
  yield await whileWatching(subject, async (save) => {
    const resident = () => Math.round(subject.json("daemon", "status").rssBytes / 1e6);
    const samples = [resident()];
    for (let number = 1; number <= edits; number++) {
      await save(number);
      if (number % Math.ceil(edits / 4) === 0) samples.push(resident());
    }
    const job = `the daemon's resident memory, at the start and after each quarter of ${edits} edits`;
    return { job, ours: `${samples.join(", ")} MB`, peer: "", ratio: "" };
  });
}
