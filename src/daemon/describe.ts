import { buildId } from "../config/package-files.js";
import { counted, linesOf } from "../report/terminal-text.js";
import { faultOfFolder, type DaemonFiles } from "./address.js";
import type { DaemonState } from "./control.js";

const START = '"csgrep daemon start"';

function durationOf(seconds: number): string {
  if (seconds < 120) return counted(seconds, "second");
  return seconds < 7200 ? counted(Math.round(seconds / 60), "minute") : counted(Math.round(seconds / 3600), "hour");
}

/** What `daemon status` and `doctor` say, a sentence or two a line. */
export function describeDaemon(state: DaemonState, { folder }: DaemonFiles): string[] {
  if (state.kind === "absent") {
    const fault = faultOfFolder(folder);
    return [
      `Not running. ${fault ? `It cannot keep its socket in ${folder}: ${fault}.` : `${START} makes commits quicker.`}`,
    ];
  }
  if (state.kind === "silent") return [`Process ${state.record.pid} does not answer. ${START} replaces it.`];
  const { pid, build, ready, files, rssBytes, uptimeSeconds, watchers, isPolling, isTemporary, fault, socket } =
    state.status;
  if (build !== buildId())
    return [`Process ${pid} is of another build (${build}), so it is not asked. ${START} replaces it.`];
  return [
    `Running as process ${pid} for ${durationOf(uptimeSeconds)}, in ${Math.round(rssBytes / 1e6)} MB.`,
    ready ? `${isPolling ? "Polling" : "Watching"} ${counted(files, "file")}.` : "The first scan is under way.",
    ...(watchers > 0
      ? [`${counted(watchers, "dashboard")} attached${isTemporary ? "; it stops with the last" : ""}.`]
      : []),
    ...(fault === undefined ? [] : linesOf(`Its last check failed: ${fault}`)),
    `It listens on ${socket}`,
  ];
}
