import { test } from "uvu";
import * as assert from "uvu/assert";
import { compilePcre } from "../../src/patterns/text/pcre.js";
import { assertRule } from "../support/patterns.js";

// prettier-ignore
const REGEXES: [string, string, string[]][] = [
  ["(?i)select", "SELECT Select", ["SELECT", "Select"]],
  ["a(?i)b[c-d]", "aBD ABD abc", ["aBD", "abc"]],
  ["(?i:a)b|(?i)c(?-i)d", "Ab AB Cd CD", ["Ab", "Cd"]],
  ["((?i)a|b)c", "Bc BC", ["Bc"]],
  ["(?i)[^a]x(?-i)y", "Axy bXy", ["bXy"]],
  ["a.b|(?s)c.d", "a\nb c\nd", ["c\nd"]],
  ["(?x) a \\  b  # why\n [ ]c", "a b c", ["a b c"]],
  ["^\\w+$", "a\r\nb c\r\nd", ["a", "d"]],
  ["a.*", "ab\r\nc", ["ab"]],
  ["\\Aa|b\\z|c\\Z", "a\na c\nb c\n", ["a", "c"]],
  ["(?>a+)a|b++b|c?+d", "aaa bbb cd", ["cd"]],
  ["(?P<q>['\"]).*?(?P=q)", `'a"b' "c"`, [`'a"b'`, '"c"']],
  ["(?>x)(a)\\1\\g{-1}", "xaaa xaa", ["xaaa"]],
  ["(x|a\\1)", "a x", ["x"]],
  ["[[:upper:][:digit:]_]+", "aB1_c", ["B1_"]],
  ["[]a]+[\\w-.]", "]a-", ["]a-"]],
  ["\\Qa.b\\E+\\h\\x41\\x{42}", "a.bb AB axb AB", ["a.bb AB"]],
  ["\\p{Lu}\\pL\\p{Greek}\\-\\\"", 'Éaλ-"', ['Éaλ-"']],
  ["key=\\K\\w+", "key=abc", ["abc"]],
  ["{a}{,|x{2}", "{a}{, xx", ["{a}{,", "xx"]],
  ["(?U)a.+b", "a1b2b", ["a1b"]],
];

for (const [regex, text, expected] of REGEXES) {
  test(`the regex ${JSON.stringify(regex)} means what it does to PCRE`, () => {
    assert.equal(
      compilePcre(regex)
        .matchAll(text)
        .map(({ start, end }) => text.slice(start, end)),
      expected,
    );
  });
}

// prettier-ignore
for (const [regex = "", cause = ""] of [["(a", "a `)` is missing"], ["a)", "closes nothing"], ["[a", "a `]` is missing"], ["*a", "nothing to repeat"], ["\\y", "not a known escape"], ["(a(?R))", "recursion"], ["[z-a]", "out of order"]]) {
  test(`the regex ${regex} is turned down with its cause`, () => {
    assert.throws(() => compilePcre(regex), (error) => error.message.includes(cause));
  });
}

const lines = (count) => "x\n".repeat(count);

/** The behaviour, the pattern, the text and the options. */
// prettier-ignore
const GENERIC = [
  ["space does not count", '<a ... debug="true" ... />', '«<a x="1"\n  debug = "true"/>» <a debug="false" />'],
  ["words are whole", "exec(...)", "«exec (a(b), c)» some_exec(a)"],
  ["a metavariable is one word, and repeats must be equal", "$A = $A", "«a = a»; b = c; - = -"],
  ["... passes ten lines", "a ... b", `«a\n${lines(9)}b»\n${lines(11)}a\n${lines(10)}b`],
  ["... ... passes twenty", "a ... ... b", `«a\n${lines(15)}b»`],
  ["the shortest match is kept", "a ... b", "a «a b» b"],
  ["the pattern's indentation must be in the text", "[s]\n  ...\n  name = $N", "«[s]\n  a = 1\n  name = x»\n[s]\n  a = 2\n[u]\n  name = y"],
  ["... stays in its block", "a ... b", "x\n  a c\nb"],
  ["brackets may close on a later line", "f(...)", "«f(a,\n  g(b))» c)"],
  ["... can be kept to one line", "password = $...P", "«password = p@$$w0rd»\nserver = a", "{ generic_ellipsis_max_span: 0 }"],
  ["comments can be passed over", "color: blue", "«color: /* mine */ blue» /* color: blue */", "{ generic_comment_style: c }"],
  ["aliengrep passes any number of lines, and whole brackets", "a ... b", `«a (b)\n${lines(20)}b» b`, "{ generic_engine: aliengrep }"],
  ["aliengrep can keep to a line and ignore case", "type: ...", "«Type: a/b»\nnext", "{ generic_engine: aliengrep, generic_multiline: false, generic_caseless: true }"],
  ["aliengrep takes more word characters and brackets", "x $W ... x", "«x a+b <x> x»", "{ generic_engine: aliengrep, generic_extra_word_characters: [+], generic_extra_braces: [['<', '>']] }"],
  ["many ... end quickly", `${"a ... ".repeat(30)}b`, `b ${"a ".repeat(300)}`],
];

for (const [behaviour, pattern, text = "", options = "{}"] of GENERIC) {
  test(`in generic text, ${behaviour}`, async () => {
    await assertRule(`languages: [generic]\npattern: ${JSON.stringify(pattern)}\noptions: ${options}`, {
      "a.txt": text,
    });
  });
}

test("a generic rule runs on the files that its paths name", async () => {
  await assertRule(
    `languages: [generic]
paths: { include: ["*.config", "*.cshtml"] }
patterns:
- pattern: debug="true"
- pattern-inside: <compilation ...>`,
    { "site/web.config": '<compilation «debug="true"»> <trace debug="true">', "A.cs": '// <compilation debug="true">' },
  );
});

test("a regex rule fills its message from its groups", async () => {
  const [finding] = await assertRule(
    "languages: [regex]\npattern-regex: (\\w+)=(?<VALUE>\\d+)\nmessage: $1 is $VALUE",
    { "a.ini": "x\n«port=80»" },
  );
  assert.is(finding?.message, "port is 80");
});

test.run();
