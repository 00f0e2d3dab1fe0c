// Holds the metadata reader, and the signature tables that ship, to what the compiler reads from the same assemblies.
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { shippedLibrary } from "../../src/config/libraries.js";
import type { Library } from "../../src/semantics/declarations.js";
import { Assembly } from "../../src/semantics/library/assembly.js";
import { PACKAGE_ROOT, temporaryFolder } from "../support/repository.js";
import { signatureLinesOf } from "../support/signature-lines.js";
import { compileInMemory, compilerAssemblyPath, signaturesInDotnet } from "./oracle.js";

const SAMPLE = join(PACKAGE_ROOT, "test/semantics/library/Sample");
const fresh = join(temporaryFolder(), "Sample.dll");
const [{ errors }] = compileInMemory([{ files: [["Sample.cs", readFileSync(`${SAMPLE}.cs`)]], output: fresh }]);
if (process.env.UPDATE) copyFileSync(fresh, `${SAMPLE}.dll`);
const [ofSample, ofCompiler, ofFrameworks] = signaturesInDotnet([fresh, compilerAssemblyPath(), ""]);

function assertSameLines(library: Library, names: Iterable<string>, expected: readonly string[]) {
  const ours = new Set(
    [...names].flatMap((name) => library.findType(name) ?? []).flatMap((type) => signatureLinesOf(type)),
  );
  const theirs = new Set(expected);
  const missing = expected.filter((line) => !ours.has(line)).map((line) => `only the compiler: ${line}`);
  const extra = [...ours].filter((line) => !theirs.has(line)).map((line) => `only csgrep: ${line}`);
  assert.is([...missing.slice(0, 15), ...extra.slice(0, 15)].join("\n"), "");
}

function assertSameAssembly(path: string, expected: readonly string[]) {
  const assembly = new Assembly(readFileSync(path));
  assertSameLines(assembly, assembly.typeNames, expected);
}

test("the committed sample assembly has what the compiler makes of its source", () => {
  assert.equal(errors, []);
  assertSameAssembly(fresh, ofSample);
  assertSameAssembly(`${SAMPLE}.dll`, ofSample);
});

test("a large assembly with code in it is read as the compiler reads it", () => {
  assert.ok(ofCompiler.length > 3000);
  assertSameAssembly(compilerAssemblyPath(), ofCompiler);
});

test("the shipped tables hold every type and member of the base library and ASP.NET Core", () => {
  assert.ok(ofFrameworks.length > 50_000);
  const names = ofFrameworks.flatMap(
    (line) => /^(?:\w+ )*(?:class|struct|interface|enum|delegate) ([^ <+]+)[ <]/.exec(line)?.[1] ?? [],
  );
  assertSameLines(shippedLibrary(), names, ofFrameworks);
});

test.run();
