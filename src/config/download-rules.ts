import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as v from "valibot";
import type { Problem } from "../engine/finding.js";
import { digestOf } from "../source/content-hash.js";
import { messageOf, UserError } from "../source/user-error.js";
import { MAX_CONFIGURATION_BYTES, plainTextOf, tooLargeMessage } from "./read-text-file.js";
import type { SourceContext } from "./rule-sources.js";

const TIME_LIMIT_SECONDS = 15;
/** With a copy at hand, a commit should not wait long for a server that is out of reach. */
const TIME_LIMIT_WITH_COPY_SECONDS = 2;
const FRESH_MILLISECONDS = 15 * 60_000;

const COPY_SCHEMA = v.object({ text: v.string(), etag: v.nullable(v.string()), askedAt: v.number() });
type Copy = v.InferOutput<typeof COPY_SCHEMA>;

export interface Download {
  /** The URL without its password and query, which may hold a token. */
  readonly path: string;
  readonly text: string;
  readonly problem?: Problem;
}

export async function downloadRules(address: string, context: SourceContext): Promise<Download> {
  if (!URL.canParse(address)) throw new UserError(`'${address}' is not a valid URL.`);
  const url = new URL(address);
  const path = url.origin + url.pathname + (url.search && `?${digestOf(url.search).slice(0, 6)}`);
  const file = context.cacheDirectory && join(context.cacheDirectory, "rule-files", `${digestOf(url.href)}.json`);
  const copy = file ? readCopy(file) : undefined;
  if (copy && !context.revalidates && Math.abs(Date.now() - copy.askedAt) < FRESH_MILLISECONDS) {
    return { path, text: copy.text };
  }
  const seconds = copy ? TIME_LIMIT_WITH_COPY_SECONDS : TIME_LIMIT_SECONDS;
  try {
    const fresh = await request(url, copy, seconds);
    if (file) writeCopy(file, fresh);
    return { path, text: fresh.text };
  } catch (error) {
    const failure = `Cannot get the rules at ${path}: ${causeOf(error, seconds)}`;
    if (!file || !copy) throw new UserError(`${failure} There is no cached copy to use instead.`);
    // Noting the attempt keeps each commit from waiting again while the machine is offline.
    writeCopy(file, { ...copy, askedAt: Date.now() });
    return { path, text: copy.text, problem: { type: "Configuration", message: `${failure} Using the cached copy.` } };
  }
}

async function request(url: URL, copy: Copy | undefined, seconds: number): Promise<Copy> {
  const headers = new Headers(copy?.etag ? { "if-none-match": copy.etag } : {});
  if (url.username || url.password) {
    const credentials = Buffer.from(decodeURIComponent(`${url.username}:${url.password}`));
    headers.set("authorization", `Basic ${credentials.toString("base64")}`);
  }
  const signal = AbortSignal.timeout(seconds * 1000);
  const response = await fetch(url.origin + url.pathname + url.search, { headers, signal });
  if (!response.ok) {
    await response.body?.cancel();
    if (response.status === 304 && copy) return { ...copy, askedAt: Date.now() };
    throw new Error(`the server answered ${response.status} ${response.statusText}`.trim());
  }
  const text = plainTextOf(await bodyOf(response));
  // A sign-in page or a captive portal answers 200 too, and must not replace a good copy.
  if (/^\s*</.test(text) || !/\brules["']?\s*:/.test(text)) {
    throw new Error("the answer is not a rule file. If it is a web page, give the address of the raw file");
  }
  return { text, etag: response.headers.get("etag"), askedAt: Date.now() };
}

async function bodyOf(response: Response): Promise<Uint8Array> {
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    chunks.push(part.value);
    size += part.value.length;
    if (size > MAX_CONFIGURATION_BYTES) {
      await reader?.cancel();
      throw new Error(tooLargeMessage("it"));
    }
  }
  return Buffer.concat(chunks);
}

function causeOf(error: unknown, seconds: number): string {
  if (error instanceof Error && error.name === "TimeoutError") return `no answer within the limit of ${seconds} s.`;
  const cause = error instanceof Error && error.cause ? messageOf(error.cause) : "";
  return `${(cause || messageOf(error)).replace(/\.$/, "")}.`;
}

function readCopy(file: string): Copy | undefined {
  try {
    return v.parse(COPY_SCHEMA, JSON.parse(readFileSync(file, "utf8")));
  } catch {
    return undefined;
  }
}

function writeCopy(file: string, copy: Copy): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(`${file}.${process.pid}`, JSON.stringify(copy));
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // A cache that cannot be written changes no result.
  }
}
