import { messageOf } from "../source/user-error.js";
import type { CheckRequest, FixChoice } from "../workspace/request.js";
import type { DaemonFiles, DaemonRecord } from "./address.js";
import { exchange, openConnection, type Connection } from "./connection.js";
import { startDaemon, type DaemonOptions } from "./control.js";
import { WATCH_HEARTBEAT_MILLISECONDS, type Update } from "./protocol.js";

const PATIENCE_MILLISECONDS = WATCH_HEARTBEAT_MILLISECONDS * 4;
const LEAVE_MILLISECONDS = 1000;
/** A daemon that dies more often than this within a minute is not started again. */
const MAX_RESTARTS = 3;

/** Why a subscription ended without being asked to. */
export interface Ending {
  readonly message: string;
  readonly isFailure: boolean;
}

/** What a view needs of a daemon. */
export interface LiveFindings {
  /** Hands on updates until `close` is called, which gives undefined, or until the daemon is gone for good. */
  follow(onUpdate: (update: Update) => void): Promise<Ending | undefined>;
  rescan(): Promise<void>;
  /** Undefined if the fix was applied, or else why not. */
  fix(choice: FixChoice): Promise<string | undefined>;
  close(): void;
}

/** Attaches to the working tree's daemon, and starts one whenever there is none. */
export class Subscription implements LiveFindings {
  private record: DaemonRecord | undefined;
  private connection: Connection | undefined;
  private isClosed = false;

  constructor(
    private readonly files: DaemonFiles,
    private readonly options: DaemonOptions,
    private readonly request: CheckRequest,
  ) {}

  async follow(onUpdate: (update: Update) => void): Promise<Ending | undefined> {
    let losses: number[] = [];
    while (losses.length <= MAX_RESTARTS) {
      const ending = await this.attach(onUpdate).catch((error: unknown) => ({
        message: messageOf(error),
        isFailure: true,
      }));
      if (this.isClosed) return undefined;
      if (ending) return ending;
      losses = [...losses.filter((time) => Date.now() - time < 60_000), Date.now()];
      onUpdate({ type: "notice", message: "Lost the daemon. Attaching again." });
    }
    return { message: `The daemon keeps failing. See ${this.files.log}.`, isFailure: true };
  }

  private async attach(onUpdate: (update: Update) => void): Promise<Ending | undefined> {
    this.record = (await startDaemon(this.files, this.options)).record;
    const { address, build, root } = this.record;
    let ending: Ending | undefined;
    const question = { type: "watch", build, root, request: this.request } as const;
    this.connection = openConnection(address, question, PATIENCE_MILLISECONDS, (reply) => {
      if (reply.type === "closing" || reply.type === "refused")
        ending = { message: reply.message, isFailure: reply.type === "refused" };
      else if (reply.type !== "alive" && reply.type !== "result" && reply.type !== "status" && reply.type !== "done")
        onUpdate(reply);
    });
    // Even when closed meanwhile it attaches, since it is a watcher's leaving that stops a temporary daemon.
    if (this.isClosed) this.close();
    await this.connection.ended;
    return ending;
  }

  async rescan(): Promise<void> {
    if (this.record) await exchange(this.record.address, { type: "rescan" }, PATIENCE_MILLISECONDS);
  }

  async fix(choice: FixChoice): Promise<string | undefined> {
    if (!this.record) return "The daemon is not running yet.";
    const { address, build, root } = this.record;
    const reply = await exchange(
      address,
      { type: "fix", build, root, request: this.request, choice },
      PATIENCE_MILLISECONDS,
    );
    if (typeof reply === "string") return "The daemon did not answer.";
    return reply.type === "refused" ? reply.message : undefined;
  }

  close(): void {
    this.isClosed = true;
    const { connection } = this;
    connection?.leave();
    setTimeout(() => connection?.abort(), LEAVE_MILLISECONDS).unref();
  }
}
