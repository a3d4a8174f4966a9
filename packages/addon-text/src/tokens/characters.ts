/** Pieces of regular expressions, for the `v` flag. */

const SCRIPTS = ["Han", "Hiragana", "Katakana", "Thai", "Lao", "Khmer", "Myanmar"];
const scripts = SCRIPTS.map((name) => `\\p{sc=${name}}`).join("");

/** A letter of a script that puts no spaces between words. The added ones are Japanese. */
export const UNSPACED = String.raw`[[${scripts}\u3006\u30fc\uff70]&&[\p{L}\p{N}]]`;
/** What belongs to the character before it. The added ones are half-width voicing marks. */
export const MARK = String.raw`[\p{M}\uff9e\uff9f]`;
/** Soft hyphens, direction marks and the like: what a reader does not see and would not type. */
export const INVISIBLE = String.raw`[\u00ad\u061c\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufe0e\ufe0f\ufeff]`;
export const LETTER = String.raw`[[\p{L}\p{N}]--${UNSPACED}]`;
const JOINER = String.raw`[_\u200c\u200d${INVISIBLE}]`;

export const WORD = `${LETTER}[${LETTER}${MARK}]*(?:${JOINER}+[${LETTER}${MARK}]+)*`;
export const TAG = String.raw`(?<![${LETTER}_&\/])[#@]${WORD}`;
export const FLAG = String.raw`\p{RI}{2}`;
const PICTURE = String.raw`\p{Extended_Pictographic}[\p{Emoji_Modifier}\u{e0020}-\u{e007f}]*`;
export const EMOJI = String.raw`${FLAG}|(?![©®™])${PICTURE}(?:\u200d${PICTURE})*`;

const URL_PART = String.raw`[[^\s<>"。、，）」]--${UNSPACED}]`;
/** A web address, without the punctuation that follows it in a sentence. */
export const ADDRESS = String.raw`\b(?:(?:[hH][tT]{2}[pP][sS]?|ftp):\/\/|[wW]{3}\.)${URL_PART}*[${URL_PART}--[.,;:!?'\)\]]]`;

/** What {@link WORD} and {@link TAG} come to in ASCII, which is matched several times faster. */
export const ASCII_WORD = String.raw`(?:(?<![\w&/])[#@])?[a-zA-Z0-9]+(?:_+[a-zA-Z0-9]+)*`;

const BEYOND_ASCII = /[\u0080-\uffff]/;
export const isAscii = (text: string): boolean => !BEYOND_ASCII.test(text);
