// Sources in, type model out.
import { shippedLibrary } from "../../src/config/libraries.js";
import { loadParser } from "../../src/config/load-parser.js";
import { Compilation } from "../../src/semantics/compilation.js";
import { namesDeclaredIn } from "../../src/semantics/declared-names.js";
import { declarationsOf } from "../../src/semantics/file-declarations.js";
import { NO_PROJECT } from "../../src/semantics/project.js";
import { parseScanned } from "../../src/syntax/parse.js";
import { scanText } from "../../src/syntax/scan-text.js";
import { SyntaxTree } from "../../src/syntax/tree.js";

await loadParser();

const treesOf = (text, options) =>
  parseScanned(scanText(text), options).trees.map((flat) => new SyntaxTree(text, flat));

/** What a text declares, as it comes back from the cache. */
export const declarationsIn = (text) =>
  JSON.parse(JSON.stringify(declarationsOf(treesOf(text, { keepBody: () => false }))));

/**
 * Takes one text, or texts by path, and opens the first. `projects` maps a top folder to the fields of its project;
 * the folder's name is its path, and "" stands for the files in no folder.
 */
export function compile(sources, projects = {}) {
  const files = typeof sources === "string" ? { "Test.cs": sources } : sources;
  const paths = Object.keys(files).sort();
  const names = new Map(paths.map((path) => [path, namesDeclaredIn(files[path])]));
  const known = new Map(
    Object.entries(projects).map(([path, fields]) => [
      path,
      { ...NO_PROJECT, path, references: path ? [] : "all", ...fields },
    ]),
  );
  const compilation = new Compilation({
    pathsDeclaring: (key) => paths.filter((path) => names.get(path).includes(key)),
    declarationsOf: (path) => declarationsIn(files[path]),
    projectOf: (path) => known.get(path.slice(0, Math.max(path.indexOf("/"), 0))) ?? NO_PROJECT,
    libraryOf: shippedLibrary,
  });
  const open = (path) => {
    const [tree] = treesOf(files[path]);
    /** The innermost node that covers the last occurrence of the text, or of the part of it between « and ». */
    const find = (text) => {
      const at = tree.text.lastIndexOf(text.replace(/[«»]/g, ""));
      if (at < 0) throw new Error(`${path} does not hold ${text}`);
      const [from, to] = text.includes("«") ? [text.indexOf("«"), text.indexOf("»") - 1] : [0, text.length];
      return tree.nodeCovering({ start: at + from, end: at + to });
    };
    return { tree, types: compilation.modelOf(path, tree), find };
  };
  return { compilation, open, ...open(Object.keys(files)[0]) };
}
