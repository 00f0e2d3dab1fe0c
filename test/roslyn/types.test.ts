import { test } from "uvu";
import * as assert from "uvu/assert";
import { Source } from "../../src/source/source.js";
import { compile } from "../support/compile.js";
import { OWN_CODE } from "../support/own-code.js";
import { compileInMemory } from "./oracle.js";
import { compareTypes, describeVerdict } from "./type-comparison.js";

const files = [...OWN_CODE].filter(([path]) => path.startsWith("test/semantics/tour/"));
const [compiled] = compileInMemory([{ files, wantsTypes: true }]);
const { open } = compile(Object.fromEntries(files));

test("the tour of the type model compiles", () => {
  assert.equal(compiled.errors, []);
});

for (const [path, text] of files) {
  test(`every type and overload in ${path} is the compiler's`, () => {
    const view = { ...open(path), source: new Source(path, Buffer.from(text)) };
    const verdicts = compareTypes(
      compiled.files.find((file) => file.path === path),
      [view],
    );
    assert.ok(verdicts.length > 100);
    assert.equal(verdicts.filter(({ outcome }) => outcome !== "right").map(describeVerdict), []);
  });
}

test.run();
