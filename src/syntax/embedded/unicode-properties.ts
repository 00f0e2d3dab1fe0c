// The names that .NET accepts in `\p{…}`. It has no scripts, and only the blocks of Unicode 4.0's basic plane.
const CATEGORY = /^(?:C[cfnos]?|L[lmotu]?|M[cen]?|N[dlo]?|P[cdefios]?|S[ckmo]?|Z[lps]?|_xml[CDIW])$/;

/** Each is written with `Is` before it. */
export const UNICODE_BLOCKS = `
  AlphabeticPresentationForms Arabic ArabicPresentationForms-A ArabicPresentationForms-B Armenian Arrows BasicLatin
  Bengali BlockElements Bopomofo BopomofoExtended BoxDrawing BraillePatterns Buhid Cherokee CJKCompatibility
  CJKCompatibilityForms CJKCompatibilityIdeographs CJKRadicalsSupplement CJKSymbolsandPunctuation
  CJKUnifiedIdeographs CJKUnifiedIdeographsExtensionA CombiningDiacriticalMarks CombiningDiacriticalMarksforSymbols
  CombiningHalfMarks CombiningMarksforSymbols ControlPictures CurrencySymbols Cyrillic CyrillicSupplement Devanagari
  Dingbats EnclosedAlphanumerics EnclosedCJKLettersandMonths Ethiopic GeneralPunctuation GeometricShapes Georgian
  Greek GreekandCoptic GreekExtended Gujarati Gurmukhi HalfwidthandFullwidthForms HangulCompatibilityJamo HangulJamo
  HangulSyllables Hanunoo Hebrew HighPrivateUseSurrogates HighSurrogates Hiragana IdeographicDescriptionCharacters
  IPAExtensions Kanbun KangxiRadicals Kannada Katakana KatakanaPhoneticExtensions Khmer KhmerSymbols Lao
  Latin-1Supplement LatinExtended-A LatinExtended-B LatinExtendedAdditional LetterlikeSymbols Limbu LowSurrogates
  Malayalam MathematicalOperators MiscellaneousMathematicalSymbols-A MiscellaneousMathematicalSymbols-B
  MiscellaneousSymbols MiscellaneousSymbolsandArrows MiscellaneousTechnical Mongolian Myanmar NumberForms Ogham
  OpticalCharacterRecognition Oriya PhoneticExtensions PrivateUse PrivateUseArea Runic Sinhala SmallFormVariants
  SpacingModifierLetters Specials SuperscriptsandSubscripts SupplementalArrows-A SupplementalArrows-B
  SupplementalMathematicalOperators Syriac Tagalog Tagbanwa TaiLe Tamil Telugu Thaana Thai Tibetan
  UnifiedCanadianAboriginalSyllabics VariationSelectors YijingHexagramSymbols YiRadicals YiSyllables`;

export function isUnicodeProperty(name: string): boolean {
  return name.startsWith("Is") ? UNICODE_BLOCKS.trim().split(/\s+/).includes(name.slice(2)) : CATEGORY.test(name);
}
