import { algorithmUsedBy, defineRule, KEYED_METHODS, type RuleContext, type SyntaxNode } from "#api";

const REPLACEMENTS: Readonly<Record<string, string>> = {
  SHA1: "SHA256",
  HMACSHA1: "HMACSHA256",
  RIPEMD160: "SHA256",
  HMACRIPEMD160: "HMACSHA256",
  TripleDES: "Aes",
};
const CLASSES = Object.keys(REPLACEMENTS);

function check(node: SyntaxNode, { types, report }: RuleContext): void {
  const algorithm = algorithmUsedBy(node, CLASSES, types);
  if (algorithm) report(node, `${algorithm} is a weak algorithm. Use ${REPLACEMENTS[algorithm]}.`);
}

export default defineRule({
  id: "CA5350",
  name: "weak-cryptography",
  category: "security",
  severity: "warning",
  cwe: [327, 328],
  summary: "SHA-1, RIPEMD-160 or Triple DES is used.",
  explanation: {
    why: "Two documents with one SHA-1 hash have been made in practice, RIPEMD-160 has as little margin, and the small blocks of Triple DES leak data once enough is encrypted under one key.",
    bad: `using System.Security.Cryptography;

byte[] Fingerprint(byte[] document) => SHA1.HashData(document);`,
    good: `using System.Security.Cryptography;

byte[] Fingerprint(byte[] document) => SHA256.HashData(document);`,
    suppress:
      "When a protocol or file format prescribes the algorithm, as WebSockets and git do, or the hash protects nothing.",
    differences:
      "It goes by the class's name as it is written, so it misses an alias and a subclass with an unrelated name. Of the calls on an instance, it reports those that make a key, a transform or a signature.",
  },
  triggers: ["SHA1", "RIPEMD160", "TripleDES", ...KEYED_METHODS],
  isLocal: true,
  on: { invocation_expression: check, object_creation_expression: check, implicit_object_creation_expression: check },
});
