import type { Source } from "../source/source.js";

const GENERATED_NAME = /(?:^|\/)TemporaryGeneratedFile_[^/]*$|\.(?:designer|generated|g|g\.i)\.[^./]+$/i;

/** One piece of what may stand before the first token: a comment, which is captured, a directive or space. */
const LEADING_TRIVIA = /\s+|(\/\/.*|\/\*[^]*?\*\/)|#.*/y;

/**
 * Whether the compiler takes the whole file for generated code: by `generated_code` in `.editorconfig` if that
 * is set, else by its name or by a comment before its first token.
 */
export function isGeneratedFile(source: Source, generatedCode: boolean | undefined): boolean {
  return generatedCode ?? (GENERATED_NAME.test(source.path) || hasGeneratedHeader(source.text));
}

function hasGeneratedHeader(text: string): boolean {
  LEADING_TRIVIA.lastIndex = 0;
  for (let trivia = LEADING_TRIVIA.exec(text); trivia; trivia = LEADING_TRIVIA.exec(text)) {
    const comment = trivia[1];
    if (comment !== undefined && /<auto-?generated/.test(comment)) return true;
  }
  return false;
}
