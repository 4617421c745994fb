import { Fault, showCharacter } from '../fault.js';

const REFERENCES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

const reference = (character: string): string => REFERENCES[character]!;

/** A parser would turn a literal CR into a line feed (XML 1.0, 2.11). */
export function escapeText(text: string): string {
  return text.replace(/[&<>\r]/g, reference);
}

/** A parser would turn literal tabs and line ends into spaces (XML 1.0, 3.3.3). */
export function escapeAttribute(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, reference);
}

const ILLEGAL = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;
const NEEDS_CARE = /[^ !#-%'-;=?-\uD7FF]/;

export function illegalCharacter(text: string): Fault | undefined {
  const index = text.search(ILLEGAL);
  if (index < 0) return undefined;
  return new Fault('character', `XML cannot hold the character ${showCharacter(text, index)} at index ${index}.`);
}

/** Checks and escapes a value. Nearly all values need neither, which one test finds out. */
export function escapeValue(text: string, inAttribute: boolean): string | Fault {
  if (!NEEDS_CARE.test(text)) return text;
  return illegalCharacter(text) ?? (inAttribute ? escapeAttribute(text) : escapeText(text));
}
