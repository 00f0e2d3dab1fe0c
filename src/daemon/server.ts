import { createServer, type Server, type Socket } from "node:net";
import { decodeRequest } from "./decode-request.js";
import { encode, HEARTBEAT_MILLISECONDS, LineReader, MAX_REQUEST_BYTES, type Reply, type Request } from "./protocol.js";

/** For a client to send its whole request. */
const REQUEST_MILLISECONDS = 10_000;
/** A client that leaves this much unread is dropped, so that it cannot fill the daemon's memory. */
const MAX_UNREAD_BYTES = 256_000_000;

/** The daemon's end of one connection. */
export class Caller {
  /** Called once, when the client has left or has been answered. */
  onGone: (() => void) | undefined;
  private heartbeat: NodeJS.Timeout | undefined;

  constructor(private readonly socket: Socket) {
    socket.on("end", () => this.end());
    socket.on("close", () => this.markGone());
  }

  send(reply: Reply | string): void {
    if (this.socket.writableLength > MAX_UNREAD_BYTES) this.socket.destroy();
    else if (this.socket.writable && reply !== "") this.socket.write(typeof reply === "string" ? reply : encode(reply));
  }

  end(reply: Reply | string = ""): void {
    this.send(reply);
    this.markGone();
    this.socket.destroySoon();
  }

  refuse(message: string): void {
    this.end({ type: "refused", message });
  }

  /** Tells the client again and again that the daemon lives, and calls `onBeat` each time. */
  keepWaiting(milliseconds: number = HEARTBEAT_MILLISECONDS, onBeat?: () => void): void {
    this.heartbeat = setInterval(() => {
      this.send({ type: "alive" });
      onBeat?.();
    }, milliseconds);
  }

  private markGone(): void {
    clearInterval(this.heartbeat);
    const { onGone } = this;
    this.onGone = undefined;
    onGone?.();
  }
}

/** Listens on a socket or a named pipe. `onRequest` hears only of requests that are whole and well formed. */
export function listen(address: string, onRequest: (request: Request, caller: Caller) => void): Promise<Server> {
  const server = createServer({ allowHalfOpen: true }, (socket) => {
    const caller = new Caller(socket);
    const reader = new LineReader(MAX_REQUEST_BYTES);
    const timer = setTimeout(() => caller.refuse("No request came."), REQUEST_MILLISECONDS);
    const onData = (chunk: Buffer): void => {
      const lines = reader.read(chunk);
      if (lines?.length === 0) return;
      // The stream keeps flowing, so whatever else comes is thrown away.
      socket.off("data", onData);
      clearTimeout(timer);
      const request = lines ? decodeRequest(lines[0] ?? "") : `The request is over ${MAX_REQUEST_BYTES} bytes.`;
      if (typeof request === "string") caller.refuse(request);
      else onRequest(request, caller);
    };
    socket.on("data", onData);
    socket.on("close", () => clearTimeout(timer));
    // A client that vanishes is no fault of the daemon's, and `close` follows.
    socket.on("error", () => undefined);
  });
  return new Promise((resolve, reject) => {
    server.on("error", reject);
    server.listen({ path: address }, () => resolve(server));
  });
}
