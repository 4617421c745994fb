import { type Expression, parsePattern } from '../../runtime/pattern/parse-pattern.js';

const CONTROL_ESCAPES: Readonly<Record<string, string>> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/**
 * An anchored ECMAScript pattern that, under the `u` flag, matches the same texts as an XSD pattern.
 *
 * @example
 * toEcmaScript('[A-Z]{3}|\\d+$'); // ^(?:[A-Z]{3}|\p{Nd}+\$)$
 */
export function toEcmaScript(source: string): string {
  return `^${printTerm(parsePattern(source))}$`;
}

function print(expression: Expression): string {
  switch (expression.kind) {
    case 'character':
      return printSet(expression.set);
    case 'sequence':
      return expression.items.map(printTerm).join('');
    case 'choice':
      return expression.items.map(print).join('|');
    case 'repeat':
      return printAtom(expression.items[0]) + printQuantifier(expression.min, expression.max);
  }
}

function printTerm(expression: Expression): string {
  return expression.kind === 'choice' ? printAtom(expression) : print(expression);
}

function printAtom(expression: Expression): string {
  return expression.kind === 'character' ? print(expression) : `(?:${print(expression)})`;
}

function printQuantifier(min: number, max: number): string {
  // Through BigInt, since a huge number would print with an exponent.
  if (max === Infinity) return min === 0 ? '*' : min === 1 ? '+' : `{${BigInt(min)},}`;
  if (min === max) return min === 1 ? '' : `{${BigInt(min)}}`;
  return min === 0 && max === 1 ? '?' : `{${BigInt(min)},${BigInt(max)}}`;
}

function printSet(set: string): string {
  return set
    .replace(/^\[(\\p\{\w+\})\]$/, '$1')
    .replace(/^\[\^\\p(\{\w+\})\]$/, '\\P$1')
    .replace(/\\u\{(\w+)\}|\\./g, (escape, hex?: string) => (hex && readable(parseInt(hex, 16))) || escape);
}

function readable(code: number): string | undefined {
  const character = String.fromCodePoint(code);
  return /\p{L}/u.test(character) ? character : CONTROL_ESCAPES[character];
}
