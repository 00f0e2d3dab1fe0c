import { algorithmUsedBy, defineRule, KEYED_METHODS, nameOf, type RuleContext, type SyntaxNode } from "#api";

const REPLACEMENTS: Readonly<Record<string, string>> = { MD5: "SHA256", HMACMD5: "HMACSHA256", DES: "Aes", RC2: "Aes" };
const CLASSES = Object.keys(REPLACEMENTS);

/** DSA counts only where it signs: old signatures still have to be checked. */
function signersAt(node: SyntaxNode): string[] {
  if (node.kind !== "invocation_expression") return ["DSASignatureFormatter"];
  return nameOf(node) === "CreateSignature" ? ["DSA"] : [];
}

function check(node: SyntaxNode, { types, report }: RuleContext): void {
  const algorithm = algorithmUsedBy(node, [...CLASSES, ...signersAt(node)], types);
  if (!algorithm) return;
  const replacement = REPLACEMENTS[algorithm];
  report(node, `${replacement ? algorithm : "DSA"} is a broken algorithm. Use ${replacement ?? "ECDsa or RSA"}.`);
}

export default defineRule({
  id: "CA5351",
  name: "broken-cryptography",
  category: "security",
  severity: "warning",
  cwe: [327, 328],
  summary: "MD5, DES, RC2 or a DSA signature is used.",
  explanation: {
    why: "Two inputs with one MD5 hash can be made in seconds, a DES key can be found by trying them all, and RC2 and old-style DSA fall to known attacks. What they are meant to protect is not protected.",
    bad: `using System.Security.Cryptography;

byte[] Fingerprint(byte[] document) => MD5.HashData(document);`,
    good: `using System.Security.Cryptography;

byte[] Fingerprint(byte[] document) => SHA256.HashData(document);`,
    suppress:
      "When the hash only names a cache entry or spots accidental damage, or a protocol prescribes the algorithm.",
    differences:
      "It goes by the class's name as it is written, so it misses an alias and a subclass with an unrelated name. Of the calls on an instance, it reports those that make a key, a transform or a signature.",
  },
  triggers: ["MD5", "DES", "RC2", "DSASignatureFormatter", ...KEYED_METHODS],
  isLocal: true,
  on: { invocation_expression: check, object_creation_expression: check, implicit_object_creation_expression: check },
});
