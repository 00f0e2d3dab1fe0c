import { namesDeclaredIn, type NameKey } from "../semantics/declared-names.js";
import { decodeText } from "../source/encoding.js";
import type { Contents } from "./contents.js";
import { isCSharpPath, isUnread, type Snapshot } from "./snapshot.js";
import type { Store } from "./store.js";

/** The names that each C# file of a snapshot declares, joined by spaces. Plain data, for workers. */
export type DeclaredNames = ReadonlyMap<string, string>;

/** Which files declare a name. It moves from one snapshot to the next at the cost of their difference. */
export class NameIndex {
  private readonly names = new Map<string, string>();
  private readonly hashes = new Map<string, string>();
  private readonly paths = new Map<string, string[]>();
  private current: Snapshot | undefined;

  static from(names: DeclaredNames): NameIndex {
    const index = new NameIndex();
    for (const [path, keys] of names) index.add(path, keys);
    return index;
  }

  get declaredNames(): DeclaredNames {
    return this.names;
  }

  moveTo(snapshot: Snapshot, contents: Contents, store: Store<string>): void {
    if (snapshot === this.current) return;
    this.current = undefined;
    for (const [path, hash] of this.hashes) if (snapshot.get(path) !== hash) this.remove(path);
    const added: [path: string, hash: string][] = [];
    snapshot.forEach((hash, path) => {
      if (!this.hashes.has(path) && isCSharpPath(path) && !isUnread(hash)) added.push([path, hash]);
    });
    contents.prefetch(added.filter(([, hash]) => store.get(hash) === undefined));
    for (const [path, hash] of added) {
      let keys = store.get(hash);
      if (keys === undefined)
        store.set(hash, (keys = namesDeclaredIn(decodeText(contents.read(path, hash))).join(" ")));
      this.add(path, keys);
      this.hashes.set(path, hash);
    }
    this.current = snapshot;
  }

  pathsDeclaring(key: NameKey): string[] {
    const paths = this.paths.get(key);
    return paths ? [...paths].sort() : [];
  }

  private add(path: string, keys: string): void {
    this.names.set(path, keys);
    for (const key of keys.split(" ")) {
      const paths = this.paths.get(key);
      if (paths) paths.push(path);
      else this.paths.set(key, [path]);
    }
  }

  private remove(path: string): void {
    for (const key of this.names.get(path)?.split(" ") ?? []) {
      const paths = this.paths.get(key) ?? [];
      paths.splice(paths.indexOf(path), 1);
      if (paths.length === 0) this.paths.delete(key);
    }
    this.names.delete(path);
    this.hashes.delete(path);
  }
}
