import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import ts from "typescript";
import { PACKAGE_ROOT } from "../support/repository.js";

const LAYERS =
  "source syntax semantics patterns engine config git workspace report daemon dashboard lsp cli build".split(" ");
const HOMES = {
  "web-tree-sitter": "syntax",
  "simple-git": "git",
  ink: "dashboard",
  react: "dashboard",
  chokidar: "daemon",
};
const PURE_MODULES = /^node:(?:buffer|crypto|zlib)$/;

const filesIn = (folder) =>
  readdirSync(join(PACKAGE_ROOT, folder), { recursive: true, encoding: "utf8" })
    .map((path) => `${folder}/${path.replaceAll("\\", "/")}`)
    .filter((path) => /\.tsx?$/.test(path));
const textOf = (path) => readFileSync(join(PACKAGE_ROOT, path), "utf8");
const layerOf = (path) => path.split("/")[1];

/** Files as paths from the package's root, and packages by name. */
function importsOf(path, text = textOf(path)) {
  return ts.preProcessFile(text).importedFiles.map(({ fileName }) => {
    if (!fileName.startsWith(".")) return fileName;
    const stem = posix.join(posix.dirname(path), fileName).replace(/\.js$/, "");
    return existsSync(join(PACKAGE_ROOT, `${stem}.tsx`)) ? `${stem}.tsx` : `${stem}.ts`;
  });
}

const SOURCES = filesIn("src");
const IMPORTS = SOURCES.flatMap((from) => importsOf(from).map((to) => ({ from, to })));
const offenders = (isWrong) => IMPORTS.filter(isWrong).map(({ from, to }) => `${from} imports ${to}`);

test("every folder of the source is a known layer", () => {
  assert.equal(
    [...new Set(SOURCES.map(layerOf))].filter((layer) => !LAYERS.includes(layer)),
    [],
  );
});

test("a layer imports only from those before it", () => {
  const rank = (path) => LAYERS.indexOf(layerOf(path));
  assert.equal(
    offenders(({ from, to }) => to.startsWith("src/") && rank(to) > rank(from)),
    [],
  );
});

test("no imports form a cycle when the code runs", () => {
  // With `verbatimModuleSyntax`, only `import type` and `export type` are gone from the output.
  const graph = new Map(
    SOURCES.map((path) => [path, importsOf(path, textOf(path).replace(/^(?:import|export) type [{*][^;]*;/gm, ""))]),
  );
  const finished = new Set();
  const cycles = [];
  const visit = (path, way) => {
    if (way.includes(path)) cycles.push([...way.slice(way.indexOf(path)), path].join(" > "));
    else if (!finished.has(path)) {
      for (const next of graph.get(path) ?? []) visit(next, [...way, path]);
      finished.add(path);
    }
  };
  for (const path of SOURCES) visit(path, []);
  assert.equal(cycles, []);
});

test("the layers up to the engine touch no file, process or clock", () => {
  const isPure = (path) => LAYERS.indexOf(layerOf(path)) <= LAYERS.indexOf("engine");
  assert.equal(
    offenders(({ from, to }) => isPure(from) && to.startsWith("node:") && !PURE_MODULES.test(to)),
    [],
  );
  const impure =
    /\b(?:Date\.now|new Date|performance\.now|Math\.random|process\.(?:env|cwd|stdout|stderr)|console\.\w+)\b/;
  assert.equal(
    SOURCES.filter((path) => isPure(path) && impure.test(textOf(path))),
    [],
  );
});

test("only one layer knows each of the parser, git, Ink and the watcher", () => {
  assert.equal(
    offenders(({ from, to }) => to in HOMES && layerOf(from) !== HOMES[to]),
    [],
  );
});

test("a rule imports only the rule API", () => {
  assert.equal(
    filesIn("rules").filter((path) => importsOf(path).some((name) => name !== "#api")),
    [],
  );
});

test("the bundle that asks a daemon holds no parser, rule, YAML reader, git library or Ink", () => {
  const bundle = textOf("dist/csgrep.cjs");
  const main = textOf("dist/analysis.cjs") + textOf("dist/dashboard.mjs");
  for (const sign of ["ts_parser_new_wasm", "exception-not-thrown", "YAMLParseError", "GitResponseError", "ink-box"]) {
    assert.ok(main.includes(sign), `${sign} no longer tells.`);
    assert.not(bundle.includes(sign), `The thin bundle holds ${sign}.`);
  }
});

test.run();
