import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { NO_WARN_IDS, SOLUTION } from "../support/project-cases.js";
import { createFolder } from "../support/repository.js";
import { settingsOf, severityOf } from "../support/settings.js";
import { commandLinesOf } from "./command-lines.js";
import { relativeTo } from "./oracle.js";

const folder = createFolder({
  ...SOLUTION,
  "nuget.config": "<configuration><packageSources><clear /></packageSources></configuration>",
});
const lines = commandLinesOf(folder.path("test/Web.Tests/Web.Tests.csproj"), []);
const settings = await settingsOf(SOLUTION);

test("MSBuild builds the projects that csgrep finds", () => {
  assert.equal(
    lines.map(({ project }) => relativeTo(folder.root, project)),
    settings.projects.map(({ path }) => path),
  );
});

for (const line of lines) {
  const path = relativeTo(folder.root, line.project);
  test(`csgrep reads ${path} as MSBuild does`, () => {
    const valuesOf = (option) =>
      line.arguments.flatMap((one) => (one.startsWith(`/${option}:`) ? one.slice(option.length + 2).split(",") : []));
    const inputs = line.arguments.filter((one) => one.endsWith(".cs")).map((one) => resolve(line.folder, one));
    const sources = inputs.map((one) => relativeTo(folder.root, one)).filter((one) => one in SOLUTION);
    assert.equal(
      Object.keys(SOLUTION)
        .filter((one) => one.endsWith(".cs") && settings.projectOf(one).path === path)
        .sort(),
      sources.sort(),
    );

    const project = settings.projectOf(sources[0]);
    assert.equal([project.languageVersion], valuesOf("langversion").map(Number));
    assert.equal(
      NO_WARN_IDS.filter((id) => severityOf(settings, id, sources[0]) === "off"),
      NO_WARN_IDS.filter((id) => valuesOf("nowarn").includes(id)),
    );
    const generated = inputs.filter((one) => one.endsWith("GlobalUsings.g.cs")).map((one) => readFileSync(one, "utf8"));
    assert.equal(
      project.usings
        .map(({ name, alias, isStatic }) => `${isStatic ? "static " : alias ? `${alias} = ` : ""}${name}`)
        .sort(),
      [
        ...generated
          .join()
          .replaceAll("global::", "")
          .matchAll(/global using (.*);/g),
      ]
        .map(([, using]) => using)
        .sort(),
    );
  });
}

test.run();
