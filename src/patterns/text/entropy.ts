// Whether a text looks like a generated secret, and not like words.

/** The pairs of letters that make up most of English and of names in code, by first letter. */
// prettier-ignore
const COMMON_FOLLOWERS: Readonly<Record<string, string>> = {
  a: "bcdfgiklmnprstuvwxy", b: "aeijlorsuy", c: "acehiklorstuy", d: "abdeilorsuy", e: "abcdefgilmnpqrstvwxy",
  f: "aefilortuy", g: "aeghilnorsu", h: "aeiortu", i: "abcdefgklmnoprstvxz", j: "aeosu", k: "aeinsu",
  l: "adefilostuy", m: "abeilmopsuy", n: "acdefgiklnopstuvy", o: "abcdfgijklmnoprstuvwx", p: "adehiloprstuy",
  q: "lu", r: "acdefgiklmnorstuvy", s: "acehiklmopqstuwy", t: "acehiloprstuwy", u: "abcdegilmnprst", v: "aeio",
  w: "aehinors", x: "acemipt", y: "eimnopst", z: "aeio",
};

/** A secret worth the name holds at least this many bits, and this many for each character. */
const MIN_BITS = 64;
const MIN_BITS_PER_CHARACTER = 3.6;
const PREDICTABLE_BITS = 2.2;
const SURPRISING_BITS = 6;

export function hasHighEntropy(written: string): boolean {
  const text = written.replace(/^[@$]*["'`]+|["'`]+$/g, "");
  let bits = 0;
  for (let at = 0; at < text.length; at++) {
    bits += isPredictable(text.charAt(at - 1), text.charAt(at)) ? PREDICTABLE_BITS : SURPRISING_BITS;
  }
  return bits >= MIN_BITS && bits >= MIN_BITS_PER_CHARACTER * text.length;
}

function isPredictable(previous: string, character: string): boolean {
  const pair = previous + character;
  if (!/^[A-Za-z\d]{2}$/.test(pair) || previous === character) return true;
  if (/[a-z][A-Z]/.test(pair)) return false;
  return COMMON_FOLLOWERS[previous.toLowerCase()]?.includes(character.toLowerCase()) ?? false;
}
