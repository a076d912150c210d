// What the Unicode tables say of a code point, as one number: its kind in the low four bits, and flags above them.

// The kinds decide where graphemes end (UAX 29).
export const KIND_MASK = 15;
export const ORDINARY = 0;
export const PICTOGRAPH = 1;
export const CONSONANT = 2;
export const SYLLABLE = 3;
export const CONTROL = 4;
export const PREPEND = 5;
export const FLAG_LETTER = 6;
export const LEADING_JAMO = 7;
export const VOWEL_JAMO = 8;
export const TRAILING_JAMO = 9;
// From here on, each joins what comes before it.
export const SPACING_MARK = 10;
/** Extends a grapheme, but ends an Indic conjunct. */
export const NON_JOINER = 11;
export const EXTENDER = 12;
/** A virama, which joins two consonants. */
export const LINKER = 13;
export const JOINER = 14;

// The flags decide widths.
export const WIDE = 16;
export const INVISIBLE = 32;
/** Takes cells of its own even inside a grapheme. */
export const ADDS_WIDTH = 64;
/** Is an emoji before U+FE0F. */
export const TAKES_SELECTOR = 128;
export const TAKES_SKIN_TONE = 256;

// A table entry is the first code point of a run and then its traits, written in digits of six bits from "0" up.
export const TRAIT_VALUES = 512;
export const ENTRY_DIGITS = 5;
export const DIGIT_VALUES = 64;
export const DIGIT_ZERO = 48;

export const FIRST_FLAG_LETTER = 0x1f1e6;
export const FLAG_LETTERS = 26;
