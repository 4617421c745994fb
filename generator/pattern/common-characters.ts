import { membershipTest } from '../../runtime/pattern/character-sets.js';

/** The printable ASCII characters and white space, plainest first. */
const ASCII = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz1234567890.-_/:+,@=#*()!$%;?[]^`{|}~\\\'"&<> \t\n\r';

/** The other characters of XML (2.2), with the Latin-1 letters ahead of its controls and signs. */
const BEYOND_ASCII = [
  [0xc0, 0xd7ff],
  [0xa0, 0xbf],
  [0xe000, 0xfffd],
  [0x10000, 0x10ffff],
  [0x7f, 0x9f],
] as const;

const charactersBySets = new Map<string, readonly string[]>();
let beyondAscii: string | undefined;

/**
 * XML characters that are in all the sets, plainest first: every ASCII one, and then one more that is not a digit, if
 * there is any. A digit of another script is given only when there is nothing else.
 */
export function commonCharacters(sets: readonly string[]): readonly string[] {
  const key = sets.join('\n');
  let characters = charactersBySets.get(key);
  if (!characters) charactersBySets.set(key, (characters = findCommon(sets)));
  return characters;
}

function findCommon(sets: readonly string[]): string[] {
  const tests = sets.map(membershipTest);
  const ascii = [...ASCII].filter((character) => tests.every((has) => has(character)));
  if (sets.some(isAsciiOnly)) return ascii;
  const digitsOnly = sets.includes('[\\p{Nd}]');
  const other =
    (digitsOnly ? undefined : firstBeyondAscii([...sets, '\\P{Nd}'])) ??
    (ascii.length ? undefined : firstBeyondAscii(sets));
  return other ? [...ascii, other] : ascii;
}

/** Spares the search through all of Unicode for a set with no complement, category or escaped code point. */
function isAsciiOnly(set: string): boolean {
  return !/\[\^|\\[pux]/.test(set);
}

function firstBeyondAscii([first, ...others]: readonly string[]): string | undefined {
  const expression = new RegExp(`${first}${others.map((set) => `(?<=${set})`).join('')}`, 'u');
  beyondAscii ??= BEYOND_ASCII.map(([from, to]) => spell(from, to)).join('');
  return expression.exec(beyondAscii)?.[0];
}

function spell(from: number, to: number): string {
  let text = '';
  const codes: number[] = [];
  for (let code = from; code <= to; code++) {
    if (codes.push(code) === 4096 || code === to) text += String.fromCodePoint(...codes.splice(0));
  }
  return text;
}
