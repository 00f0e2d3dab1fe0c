// Bundles csgrep into dist/. Start-up time is why: one file loads far faster than hundreds.
import { createHash } from "node:crypto";
import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, resolve } from "node:path";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { packageRoot } from "../config/package-files.js";
import { saveBytecode } from "./bytecode.js";
import { ruleListSource } from "./rule-list.js";

const root = packageRoot();
const dist = join(root, "dist");

const ANALYSIS = "analysis.cjs";

/** Each is loaded only when needed. The first is all that a hook with a running daemon loads. */
const BUNDLES = [
  { entry: "src/cli/bin.ts", file: "csgrep.cjs" },
  { entry: "src/cli/main.ts", file: "main.cjs" },
  { entry: "src/cli/analysis.ts", file: ANALYSIS },
  { entry: "src/cli/worker.ts", file: "worker.cjs" },
  { entry: "src/daemon/main.ts", file: "daemon.cjs" },
  { entry: "src/daemon/thread.ts", file: "daemon-thread.cjs" },
  { entry: "src/lsp/server.ts", file: "lsp.cjs" },
  // Ink's layout engine awaits at the top level, which only a module can.
  { entry: "src/dashboard/open.tsx", file: "dashboard.mjs" },
];

const COPIES = {
  "tree-sitter.wasm": "node_modules/web-tree-sitter/web-tree-sitter.wasm",
  "c-sharp.wasm": "node_modules/tree-sitter-c-sharp/tree-sitter-c_sharp.wasm",
};

/** Turns an `import()` of another bundle's entry into a load of that bundle. */
const linkBundles: Plugin = {
  name: "link-bundles",
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
      if (kind !== "dynamic-import") return undefined;
      const wanted = resolve(resolveDir, path).replace(/\.js$/, "");
      const bundle = BUNDLES.find(({ entry }) => join(root, entry).replace(/\.tsx?$/, "") === wanted);
      if (!bundle) return undefined;
      return bundle.file.endsWith(".mjs")
        ? { path: `./${bundle.file}`, external: true }
        : { path: bundle.file, namespace: "bundle" };
    });
    // `require` is some 20 ms quicker than starting Node's module loader.
    bundler.onLoad({ filter: /./, namespace: "bundle" }, ({ path }) => ({
      resolveDir: root,
      contents:
        path === ANALYSIS
          ? `module.exports = require("./src/cli/load-bundle.ts").loadBundle("${path}").exports;`
          : `module.exports = require(__dirname + "/${path}");`,
    }));
    // A script with saved bytecode has no `import()` at all.
    bundler.onResolve({ filter: /^[\w:/]+$/ }, ({ kind, path }) =>
      kind === "dynamic-import" && isBuiltin(path) ? { path, namespace: "built-in" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "built-in" }, ({ path }) => ({
      contents: `module.exports = require("${path}");`,
    }));
    bundler.onResolve({ filter: /^react-devtools-core$/ }, ({ path }) => ({ path, namespace: "absent" }));
    bundler.onLoad({ filter: /./, namespace: "absent" }, () => ({ contents: "export default {};" }));
  },
};

function optionsFor(file: string): BuildOptions {
  const define = { "process.env.NODE_ENV": '"production"' };
  if (file.endsWith(".mjs")) {
    const js =
      'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);';
    return { format: "esm", define, banner: { js } };
  }
  return { format: "cjs", define: { ...define, "import.meta.dirname": "__dirname", "import.meta.url": "__filename" } };
}

function noticesFor(inputs: readonly string[]): string {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const licence = readdirSync(resolve(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    const text = licence
      ? readFileSync(resolve(root, folder, licence), "utf8")
      : "See the package's own page for its licence.";
    return `${folder.replace(/^.*node_modules\//, "")}\n\n${text.trim()}\n`;
  });
  return notices.join(`\n${"-".repeat(80)}\n\n`);
}

rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
mkdirSync(join(root, ".build"), { recursive: true });
for (const [name, from] of Object.entries(COPIES)) copyFileSync(join(root, from), join(dist, name));
writeFileSync(join(root, ".build", "built-in-rules.ts"), await ruleListSource(root));
const tables = join(root, "src/semantics/library/data");
for (const name of readdirSync(tables)) copyFileSync(join(tables, name), join(dist, name));

const results = await Promise.all(
  BUNDLES.map(({ entry, file }) =>
    build({
      absWorkingDir: root,
      entryPoints: [entry],
      outfile: join(dist, file),
      bundle: true,
      platform: "node",
      target: "node20.19",
      mainFields: ["module", "main"],
      // husky copies its own files, so it must stay a package.
      external: ["husky"],
      minifyWhitespace: true,
      minifySyntax: true,
      lineLimit: 500,
      metafile: true,
      plugins: [linkBundles],
      ...optionsFor(file),
    }),
  ),
);
const inputs = results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
writeFileSync(join(dist, "THIRD-PARTY-LICENSES.txt"), noticesFor([...inputs, ...Object.values(COPIES)]));
chmodSync(join(dist, "csgrep.cjs"), 0o755);

// Caches and daemons of another build are told apart by this.
const hash = createHash("sha1");
for (const name of readdirSync(dist).sort()) hash.update(readFileSync(join(dist, name)));
const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8")) as { version: string };
writeFileSync(join(dist, "build-id"), `${version}+${hash.digest("hex").slice(0, 16)}`);
await saveBytecode(ANALYSIS);
