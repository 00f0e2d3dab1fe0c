import { connect } from "node:net";
import { codeOf } from "../source/user-error.js";
import type { Progress } from "../workspace/request.js";
import { encode, LineReader, type Reply, type Request } from "./protocol.js";

/** `absent`: nothing listens. `silent`: something does, but it is hung or stopped. `lost`: it went away midway. */
export type Breakdown = "absent" | "silent" | "lost";

export interface Connection {
  /** Resolves when the connection is over, whichever side ended it. */
  readonly ended: Promise<Breakdown>;
  /** Tells the daemon that the client is leaving, and lets it close the connection. */
  leave(): void;
  abort(): void;
}

/** Sends the request and hands on each reply, until the daemon has said nothing for `patience` milliseconds. */
export function openConnection(
  address: string,
  request: Request,
  patience: number,
  onReply: (reply: Reply) => void,
): Connection {
  const socket = connect({ path: address });
  const reader = new LineReader();
  let breakdown: Breakdown = "lost";
  let chunks = 0;
  const timer = setTimeout(() => {
    // It may be this process that was held up, so what has arrived is read first.
    const chunksBefore = chunks;
    setImmediate(() => {
      if (chunks > chunksBefore) return;
      breakdown = "silent";
      socket.destroy();
    });
  }, patience);
  socket.on("data", (chunk) => {
    chunks++;
    timer.refresh();
    for (const line of reader.read(chunk) ?? []) {
      const reply = decodeReply(line);
      if (!reply) socket.destroy();
      else if (reply.type !== "alive" && !socket.destroyed) onReply(reply);
    }
  });
  socket.on("error", (error) => {
    const code = codeOf(error);
    if (code === "ENOENT" || code === "ECONNREFUSED" || code === "ENOTSOCK") breakdown = "absent";
    // So many clients are waiting that the system takes no more.
    if (code === "EAGAIN") breakdown = "silent";
  });
  socket.write(encode(request));
  const ended = new Promise<Breakdown>((resolve) => {
    socket.on("close", () => {
      clearTimeout(timer);
      resolve(breakdown);
    });
  });
  return { ended, leave: () => socket.end(), abort: () => socket.destroy() };
}

/** The daemon is this user's own and of this build, so a reply that is whole is taken to be well formed. */
function decodeReply(line: string): Reply | undefined {
  try {
    const reply = JSON.parse(line) as Reply | null;
    return typeof reply?.type === "string" ? reply : undefined;
  } catch {
    return undefined;
  }
}

/** For a request that has one reply. */
export function exchange(
  address: string,
  request: Request,
  patience: number,
  onProgress?: (progress: Progress) => void,
): Promise<Reply | Breakdown> {
  return new Promise((resolve) => {
    const connection = openConnection(address, request, patience, (reply) => {
      if (reply.type === "progress") return onProgress?.(reply);
      resolve(reply);
      connection.abort();
    });
    void connection.ended.then(resolve);
  });
}
