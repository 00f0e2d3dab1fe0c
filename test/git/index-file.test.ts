import { readFileSync, symlinkSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { IndexReader } from "../../src/git/index-file.js";
import { listCommit, stagedChanges, withChanges } from "../../src/git/listing.js";
import { createFolder } from "../support/repository.js";

const read = (repository, idBytes = 20) => new IndexReader().read(repository.path(".git/index"), idBytes);

/** In the middle of a merge, with a conflict, a link, a deletion and a file that is only meant to be added. */
function tangled(format = "sha1") {
  const repository = createFolder();
  repository.git("init", "--quiet", `--object-format=${format}`);
  const files = ["A.cs", "a b/é.cs", "a b/è日.cs", `long/${"x".repeat(200)}.cs`, "m/Gone.cs", "m/Torn.cs"];
  repository.commit(Object.fromEntries(files.map((path) => [path, path])));
  repository.git("checkout", "--quiet", "-b", "other");
  repository.commit({ "m/Torn.cs": "theirs" });
  repository.git("checkout", "--quiet", "main");
  repository.commit({ "m/Torn.cs": "ours" });
  repository.tryGit("merge", "other");
  symlinkSync("A.cs", repository.path("Link.cs"));
  repository.stage({ "A.cs": "new", "z/New.cs": "new" }).write("Meant.cs", "meant").git("add", "-N", "Meant.cs");
  repository.git("add", "Link.cs");
  repository.git("rm", "--quiet", "m/Gone.cs");
  return repository;
}

test("it lists what git says a commit would hold, in each version of the index and with either hash", async () => {
  for (const [format, idBytes] of [
    ["sha1", 20],
    ["sha256", 32],
  ]) {
    const repository = tangled(format);
    const { root } = repository;
    for (const version of ["3", "4", "2"]) {
      if (version === "2") repository.git("rm", "--quiet", "--cached", "Meant.cs");
      repository.git("update-index", "--index-version", version);
      assert.is(readFileSync(repository.path(".git/index")).readUInt32BE(4), Number(version));
      const expected = withChanges(await listCommit(root, "HEAD"), await stagedChanges(root, "HEAD", undefined));
      assert.equal([...read(repository, idBytes)].sort(), [...expected].sort());
      assert.is(expected.size, 5);
    }
  }
});

test("an index that is split, sparse, cut short or missing is left to git", () => {
  const repository = tangled();
  repository.git("reset", "--quiet", "--hard");
  repository.git("update-index", "--split-index");
  assert.is(read(repository), undefined);
  repository.git("update-index", "--no-split-index");
  const whole = readFileSync(repository.path(".git/index"));
  repository.git("sparse-checkout", "set", "--cone", "--sparse-index", "m");
  assert.is(read(repository), undefined);
  for (let length = 0; length < whole.length - 200; length += 37)
    assert.is(read(repository.write(".git/index", whole.subarray(0, length))), undefined, `${length} bytes`);
  assert.is(read(repository.remove(".git/index")), undefined);
});

test.run();
