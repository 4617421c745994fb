/**
 * The blocks that XSD 1.0 names (Part 2, F.1.1), which are those of Unicode 3.1, in code point order. Each name is
 * followed by its size in rows of 16 code points; a size with no name is a gap. Sizes compress better than bounds.
 */
const BLOCKS =
  'BasicLatin:8 Latin-1Supplement:8 LatinExtended-A:8 LatinExtended-B:13 IPAExtensions:6 SpacingModifierLetters:5 ' +
  'CombiningDiacriticalMarks:7 Greek:9 Cyrillic:16 :3 Armenian:6 Hebrew:7 Arabic:16 Syriac:5 :3 Thaana:4 :20 ' +
  'Devanagari:8 Bengali:8 Gurmukhi:8 Gujarati:8 Oriya:8 Tamil:8 Telugu:8 Kannada:8 Malayalam:8 Sinhala:8 Thai:8 ' +
  'Lao:8 Tibetan:16 Myanmar:10 Georgian:6 HangulJamo:16 Ethiopic:24 :2 Cherokee:6 ' +
  'UnifiedCanadianAboriginalSyllabics:40 Ogham:2 Runic:6 :8 Khmer:8 Mongolian:11 :85 LatinExtendedAdditional:16 ' +
  'GreekExtended:16 GeneralPunctuation:7 SuperscriptsandSubscripts:3 CurrencySymbols:3 CombiningMarksforSymbols:3 ' +
  'LetterlikeSymbols:5 NumberForms:4 Arrows:7 MathematicalOperators:16 MiscellaneousTechnical:16 ControlPictures:4 ' +
  'OpticalCharacterRecognition:2 EnclosedAlphanumerics:10 BoxDrawing:8 BlockElements:2 GeometricShapes:6 ' +
  'MiscellaneousSymbols:16 Dingbats:12 :4 BraillePatterns:16 :88 CJKRadicalsSupplement:8 KangxiRadicals:14 :1 ' +
  'IdeographicDescriptionCharacters:1 CJKSymbolsandPunctuation:4 Hiragana:6 Katakana:6 Bopomofo:3 ' +
  'HangulCompatibilityJamo:6 Kanbun:1 BopomofoExtended:2 :4 EnclosedCJKLettersandMonths:16 CJKCompatibility:16 :416 ' +
  'CJKUnifiedIdeographs:1312 YiSyllables:73 YiRadicals:4 :819 HighSurrogates:56 HighPrivateUseSurrogates:8 ' +
  'LowSurrogates:64 :400 CJKCompatibilityIdeographs:32 AlphabeticPresentationForms:5 ArabicPresentationForms-A:43 ' +
  ':2 CombiningHalfMarks:1 CJKCompatibilityForms:2 SmallFormVariants:2 :9 HalfwidthandFullwidthForms:15 :49 ' +
  'OldItalic:3 Gothic:2 :11 Deseret:5 :3259 ByzantineMusicalSymbols:16 MusicalSymbols:16 :32 ' +
  'MathematicalAlphanumericSymbols:64 :4608 CJKCompatibilityIdeographsSupplement:34 :45150 Tags:8 ';

/** The blocks that are not one run of whole rows, as first and last code points. */
const IRREGULAR_BLOCKS = /* @__PURE__ */ new Map([
  ['ArabicPresentationForms-B', [0xfe70, 0xfefe]],
  ['CJKUnifiedIdeographsExtensionA', [0x3400, 0x4db5]],
  ['CJKUnifiedIdeographsExtensionB', [0x20000, 0x2a6d6]],
  ['HangulSyllables', [0xac00, 0xd7a3]],
  ['PrivateUse', [0xe000, 0xf8ff, 0xf0000, 0xffffd, 0x100000, 0x10fffd]],
  ['Specials', [0xfeff, 0xfeff, 0xfff0, 0xfffd]],
]);

/** The first and last code point of each run in the block with this name, such as `BasicLatin`. */
export function blockRanges(name: string): readonly number[] | undefined {
  let first = 0;
  for (const [, block, rows] of BLOCKS.matchAll(/([^ ]*):(\d+)/g)) {
    const end = first + 16 * Number(rows);
    if (block === name) return [first, end - 1];
    first = end;
  }
  return IRREGULAR_BLOCKS.get(name);
}
