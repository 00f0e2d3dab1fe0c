import type { Key } from "node:readline";
import { SEVERITIES } from "../engine/finding.js";
import type { Action } from "./reduce.js";
import { GROUPINGS, SCOPES } from "./rows.js";
import { isPaneAlone, layoutOf, selectedFinding, type Mode, type State } from "./state.js";

/** What a key asks for that reaches beyond the state. */
export type Command = "quit" | "suspend" | "redraw" | "rescan" | "fix" | "edit";

const MAX_FILTER_LENGTH = 200;
const NAMED_KEYS = new Set("up down left right pageup pagedown home end return enter tab escape backspace".split(" "));

/** A character, a name such as `up`, or one after `ctrl-` or `shift-`. */
export function nameOfKey({ name = "", sequence = "", ctrl, shift }: Key): string {
  if (ctrl) return `ctrl-${name}`;
  if (!NAMED_KEYS.has(name)) return sequence;
  return name === "tab" && shift ? "shift-tab" : name.replace("return", "enter");
}

export function meaningOf(key: string, state: State): Action | Command | undefined {
  if (key === "ctrl-c") return "quit";
  if (key === "ctrl-z") return "suspend";
  if (key === "ctrl-l") return "redraw";
  if (key === "escape") return { type: "back" };
  if (state.mode === "filter") return typing(key, state) ?? movement(key, state);
  return movement(key, state) ?? choice(key, state);
}

function typing(key: string, { view: { filter } }: State): Action | undefined {
  const become = (text: string): Action => ({ type: "view", view: { filter: text.slice(0, MAX_FILTER_LENGTH) } });
  if (key === "enter") return { type: "mode", mode: "list" };
  if (key === "backspace") return filter === "" ? { type: "back" } : become(filter.replace(/.$/u, ""));
  if (key === "ctrl-u") return become("");
  if (key === "ctrl-w") return become(filter.replace(/\S*\s*$/, ""));
  return /^[^\p{Cc}]$/u.test(key) ? become(filter + key) : undefined;
}

function movement(key: string, state: State): Action | undefined {
  const { list, pane } = layoutOf(state);
  const type = isPaneAlone(state) ? "scroll" : "move";
  const page = Math.max(1, (isPaneAlone(state) ? pane : list).rows - 1);
  const distances = new Map([
    ...["down", "j", "ctrl-n"].map((name) => [name, 1] as const),
    ...["up", "k", "ctrl-p"].map((name) => [name, -1] as const),
    ...["pagedown", " ", "ctrl-d", "ctrl-f"].map((name) => [name, page] as const),
    ...["pageup", "ctrl-u", "ctrl-b"].map((name) => [name, -page] as const),
    ...["end", "G"].map((name) => [name, Infinity] as const),
    ["home", -Infinity],
  ]);
  const by = distances.get(key);
  if (by !== undefined) return { type, by };
  if (key === "J" || key === "K") return { type: "scroll", by: key === "J" ? 2 : -2 };
  if (state.mode === "detail" && (key === "right" || key === "left"))
    return { type: "move", by: key === "right" ? 1 : -1 };
  return undefined;
}

function following<Item>(items: readonly [Item, ...Item[]], item: Item, step: number): Item {
  return items.at((items.indexOf(item) + step) % items.length) ?? items[0];
}

function choice(key: string, state: State): Action | Command | undefined {
  const { view, mode } = state;
  const toggle = (other: Mode): Action => ({ type: "mode", mode: mode === other ? "list" : other });
  if (key === "q") return "quit";
  if (key === "?") return toggle("help");
  if (key === "!") return toggle("problems");
  // No key may change a file while the finding that it would change is out of sight.
  if (mode === "help" || mode === "problems") return { type: "mode", mode: "list" };
  const severity = /^[123]$/.test(key) ? SEVERITIES[Number(key) - 1] : undefined;
  if (severity) return { type: "toggle-severity", severity };
  const scope = SCOPES.find((name) => name[0] === key);
  if (scope) return { type: "view", view: { scope } };
  switch (key) {
    case "enter":
      return selectedFinding(state) && toggle("detail");
    case "/":
      return toggle("filter");
    case "tab":
    case "shift-tab":
      return { type: "view", view: { scope: following(SCOPES, view.scope, key === "tab" ? 1 : -1) } };
    case "g":
      return { type: "view", view: { grouping: following(GROUPINGS, view.grouping, 1) } };
    case "n":
      return { type: "next-new" };
    case "x":
      return { type: "next-fix" };
    case "p":
      return { type: "toggle-pause" };
    case "f":
      return "fix";
    case "e":
      return "edit";
    case "r":
      return "rescan";
    default:
      return undefined;
  }
}
