// Generators of regular expressions and format strings that lie close to the line between valid and invalid.
import fc from "fast-check";

const words = (text) => fc.constantFrom(...text.trim().split(/\s+/));
const joined = (part, maxLength) => fc.array(part, { maxLength, size: "max" }).map((parts) => parts.join(""));

const escape = words(String.raw`\d \W \s \b \B \A \Z \z \G \0 \1 \2 \3 \8 \10 \18 \80 \400 \777 \x4 \x41 \u00e9 \u12
  \cA \cz \c[ \c1 \c \e \q \_ \é \- \] \[ \\ \. \# \k \k<a> \k'b' \k<1> \k<0> \k<c \k<> \<a> \'2' \<b \< \p{L} \P{Lu}
  \p{IsGreek} \p{Greek} \p{IsLatin-1Supplement} \p{L \pL \p{} \p{lu} \Q \h \R`);
const opening = words(`( ( ( (?: (?= (?! (?<= (?<! (?> (?<a> (?'b' (?<1> (?<3> (?<0> (?<01> (?<a-b> (?<-a> (?'-1' (?<a->
  (?<é_1> (?<1a> (?<a' (?P<a> (?i: (?x: (?-x: (?n: (?+i-: (?(1) (?(2) (?(a) (?(c) (?(?=a) (?(?<a>b) (?(1a) (?() (?((a))
  (?(?i) (?(?#c) (?'= (?| (?#`);
const quantifier = words(
  "* + ? *? +? ?? *+ {2} {1,} {1,3} {3,1} {0} {,3} {1,3}? { {1 {1, {a} {2147483647} {2147483648}",
);
const character = fc.constantFrom(..."aabz019AZ-^$.,:<>'=!#&_}] \t\n\v\fé😀");
const stray = fc.constantFrom(..."()[]|\\?", "(?i)", "(?x)", "(?-x)", "(?n)", "(?N)", "(?)", "(?#c)", "(?e)", "[:a:]");

const { pattern: structured } = fc.letrec((tie) => ({
  member: fc.oneof({ maxDepth: 2 }, character, character, escape, words("- - [ a-z 9-0 -["), tie("subtraction")),
  subtraction: tie("set").map((set) => `-${set}`),
  set: fc.tuple(words("[ [ [^"), joined(tie("member"), 4)).map(([start, members]) => `${start}${members}]`),
  group: fc.tuple(opening, tie("pattern")).map(([start, inner]) => `${start}${inner})`),
  item: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: character, weight: 6 },
    { arbitrary: tie("group"), weight: 4 },
    { arbitrary: fc.constant("|"), weight: 2 },
    { arbitrary: quantifier, weight: 2 },
    tie("set"),
    escape,
    stray,
  ),
  pattern: joined(tie("item"), 4),
}));

export const regexPattern = fc.oneof(
  structured,
  structured.map((pattern) => `(?<a>x)${pattern}(?<b>y)`),
  joined(fc.oneof(character, escape, opening, quantifier, stray), 5),
  joined(fc.constantFrom(..."[[]]--^\\az("), 8).map((members) => `[${members}]`),
);

/** None, IgnoreCase, ExplicitCapture, IgnorePatternWhitespace, both of those, RightToLeft and ECMAScript. */
export const regexOptions = fc.constantFrom(0, 0, 1, 4, 32, 36, 64, 256);

const formatPiece = fc.oneof(
  fc.constantFrom(..."{{}}012 ,:-ax\t", "{{", "}}", "{0}", "{1}", "{2,5}", "{0:x}", "{1 , -3 :a b}", "{00}", "٣"),
  fc
    .tuple(words("{0 {1 {3 {07 {-1 {a {9999999 {10000000"), joined(fc.constantFrom(..." ,,-4::x{}"), 4))
    .map(([start, rest]) => `${start}${rest}}`),
);

export const formatString = joined(formatPiece, 4);
