import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { BUILT_IN_RULES } from "#built-in-rules";
import { ruleReference } from "../../src/build/rule-reference.js";
import { createFolder, createRepository, PACKAGE_ROOT } from "../support/repository.js";

const read = (path) => readFileSync(join(PACKAGE_ROOT, path), "utf8");
const names = readdirSync(join(PACKAGE_ROOT, "docs"), { recursive: true, encoding: "utf8" });
const PAGES = [
  "README.md",
  ...names.filter((name) => name.endsWith(".md")).map((name) => `docs/${name.replaceAll("\\", "/")}`),
];
const proseOf = (page) => read(page).replace(/^ *```[^]*?^ *```/gm, "");
const blocksOf = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm"))].map(([, code]) => code);

test("the rule reference is current; npm run docs writes it", () => {
  for (const [path, text] of ruleReference(BUILT_IN_RULES)) assert.fixture(read(path), text);
});

test("every link leads to a file, and to a heading if it names one", () => {
  const anchorsOf = (page) =>
    [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = PAGES.flatMap((page) =>
    [
      ...proseOf(page)
        .replace(/`[^`\n]*`/g, "")
        .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
    ].flatMap(([link, path, anchor]) => {
      const target = path ? posix.join(posix.dirname(page), path) : page;
      const isSound = existsSync(join(PACKAGE_ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor));
      return isSound ? [] : `${page}: ${link}`;
    }),
  );
  assert.equal(broken, []);
});

test("every file of the project that the docs name exists", () => {
  const own =
    /`((?:src\/[a-z]+|test|docs|hooks|rules\/(?:design|performance|reliability|security|usage))(?:\/[\w./-]+)?)`/g;
  const missing = PAGES.flatMap((page) =>
    [...proseOf(page).matchAll(own)].flatMap(([, path]) =>
      existsSync(join(PACKAGE_ROOT, path)) ? [] : `${page}: ${path}`,
    ),
  );
  assert.equal(missing, []);
});

test("the README's table lists every page", () => {
  assert.equal(
    PAGES.filter((page) => /^docs\/[^/]+$/.test(page) && !read("README.md").includes(`](${page})`)),
    [],
  );
});

test("every npm script and csgrep option that the docs use exists, and every option of scan is in the manual", () => {
  const { scripts } = JSON.parse(read("package.json"));
  const folder = createFolder();
  const helps = new Map();
  const helpOf = (command) =>
    helps.get(command) ?? helps.set(command, folder.csgrep(command, "--help").stdout).get(command);
  const unknown = PAGES.flatMap((page) => [
    ...[...read(page).matchAll(/npm run (?:-s )?([\w:-]+)/g)].flatMap(([use, script]) =>
      script in scripts ? [] : `${page}: ${use}`,
    ),
    ...[
      ...read(page).matchAll(/csgrep (scan|hook|init|rules|test|watch|daemon|doctor|lsp)?((?: ?[^\s`#|&]+)*)/g),
    ].flatMap(([, command = "scan", rest]) =>
      (rest.match(/(?<=^| )--[a-z-]+/g) ?? []).flatMap((option) =>
        /^--(?:help|version)$/.test(option) || helpOf(command).includes(option)
          ? []
          : `${page}: csgrep ${command} ${option}`,
      ),
    ),
  ]);
  assert.equal(unknown, []);
  assert.equal(
    helpOf("scan")
      .match(/--[a-z-]+/g)
      .filter((option) => !read("docs/command-line.md").includes(option)),
    [],
  );
});

test("the README's finding is what csgrep prints, and its commands work in that order", () => {
  const [shown] = blocksOf("README.md", "text");
  const repository = createRepository({ "Orders/Order.cs": read("docs/sample/Orders/Order.cs") });
  assert.is(repository.csgrep("--rule", "CSG0301").stdout.trim(), shown.trim());
  const commands = blocksOf("README.md", "sh").flatMap((block) => [...block.matchAll(/^csgrep ?([^#\n]*)/gm)]);
  assert.ok(commands.length >= 4);
  for (const [line, words] of commands.filter(([line]) => !line.includes("watch"))) {
    const { status, output } = repository.run("sh", [
      "-c",
      `"$0" "$1" ${words}`,
      process.execPath,
      join(PACKAGE_ROOT, "dist", "csgrep.cjs"),
    ]);
    assert.ok(status === 0 || status === 1, `${line}: ${output}`);
  }
});

test.run();
