import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadConfiguration } from "../../src/config/load-configuration.js";
import { rulesOf } from "../../src/config/rule-set.js";
import { createFolder, temporaryFolder } from "../support/repository.js";
import { mistakeOf, ruleFile } from "../support/settings.js";

const servers = [];
test.after.each(() => {
  for (const server of servers.splice(0)) server.close().closeAllConnections();
});

/** A server on the loopback interface, and a project whose `use` names it. */
async function serve(answer, userInfo = "", query = "") {
  const site = { answer, requests: [] };
  const server = createServer((request, response) => {
    site.requests.push(request);
    site.answer(response, request);
  });
  servers.push(server);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const url = `http://${userInfo}127.0.0.1:${server.address().port}/rules.yaml${query}`;
  const { root } = createFolder({ ".csgreprc": `use: ["${url}"]` });
  const cache = temporaryFolder();
  const load = async (selection) => {
    const configuration = await loadConfiguration(root, root, selection, cache);
    return [
      ...(await rulesOf(configuration)).map(({ id }) => id),
      ...configuration.problems.map(({ message }) => message.replace(/ http\S*/, ":")),
    ];
  };
  const copy = () => join(cache, "rule-files", readdirSync(join(cache, "rule-files"))[0]);
  const age = () => writeFileSync(copy(), JSON.stringify({ ...JSON.parse(readFileSync(copy(), "utf8")), askedAt: 0 }));
  return Object.assign(site, { fromUse: () => load({}), fromOption: () => load({ configs: [url] }), age, copy });
}

const rules = (id) => (response) => response.end(ruleFile(id));
const hangUp = (response) => response.destroy();

test("a URL in use is asked again only when its copy is old, and --config asks every time", async () => {
  const site = await serve(rules("first"));
  assert.equal(await site.fromUse(), ["first"]);
  site.answer = rules("second");
  assert.equal(await site.fromUse(), ["first"]);
  site.age();
  assert.equal(await site.fromUse(), ["second"]);
  site.answer = rules("third");
  assert.equal(await site.fromOption(), ["third"]);
});

test("an unchanged file is not sent again", async () => {
  const site = await serve((response, { headers }) =>
    headers["if-none-match"] === '"1"'
      ? response.writeHead(304).end()
      : response.setHeader("etag", '"1"').end(ruleFile("a")),
  );
  assert.equal([await site.fromOption(), await site.fromOption()], [["a"], ["a"]]);
  assert.equal(
    site.requests.map(({ headers }) => headers["if-none-match"]),
    [undefined, '"1"'],
  );
});

test("out of reach, the copy is used with a warning, and the next commit does not wait again", async () => {
  const site = await serve(rules("a"));
  await site.fromUse();
  site.age();
  site.answer = hangUp;
  const [id, warning] = await site.fromUse();
  assert.is(id, "a");
  assert.match(warning, /^Cannot get the rules at: .* Using the cached copy\.$/);
  assert.equal(await site.fromUse(), ["a"]);
});

test("a server that stalls in mid-answer is given up at the time limit", async () => {
  const site = await serve(rules("a"));
  await site.fromOption();
  site.answer = (response) => response.write("rules:");
  assert.equal(await site.fromOption(), [
    "a",
    "Cannot get the rules at: no answer within the limit of 2 s. Using the cached copy.",
  ]);
});

test("an error, a web page or an answer over the size limit stops a run that has no copy", async () => {
  const site = await serve((response) => response.writeHead(404).end());
  assert.match(await mistakeOf(site.fromOption()), "the server answered 404 Not Found. There is no cached copy");
  site.answer = (response) => response.end("<html>Sign in</html>");
  assert.match(await mistakeOf(site.fromOption()), "the answer is not a rule file");
  site.answer = (response) => response.write(`${ruleFile("a")}#${"x".repeat(10_000_000)}`);
  assert.match(await mistakeOf(site.fromOption()), "over the limit of 10 MB");
});

test("a sign-in page does not replace a good copy, and a corrupt copy is fetched again", async () => {
  const site = await serve(rules("a"));
  await site.fromUse();
  site.answer = (response) => response.end("<html>rules: none</html>");
  assert.is((await site.fromOption())[0], "a");
  writeFileSync(site.copy(), '{"text":');
  site.answer = rules("b");
  assert.equal(await site.fromUse(), ["b"]);
});

test("a redirect is followed", async () => {
  const site = await serve((response, { url }) =>
    url === "/moved" ? response.end(ruleFile("a")) : response.writeHead(302, { location: "/moved" }).end(),
  );
  assert.equal(await site.fromOption(), ["a"]);
});

test("a password or token in the URL reaches the server, and no message", async () => {
  const site = await serve((response) => response.writeHead(403).end(), "team:hunter2@", "?token=hunter2");
  assert.not.match(await mistakeOf(site.fromOption()), "hunter2");
  const [{ url, headers }] = site.requests;
  assert.equal([url, headers.authorization], ["/rules.yaml?token=hunter2", `Basic ${btoa("team:hunter2")}`]);
});

test.run();
