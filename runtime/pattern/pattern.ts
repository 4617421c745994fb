import { membershipTest } from './character-sets.js';
import { type CountingAutomaton, countingAutomaton, END, START, type Thread } from './counting-automaton.js';
import { type Expression, parsePattern } from './parse-pattern.js';

/** A compiled pattern facet. Both methods take time linear in the length of the text. */
export interface Pattern {
  /** Whether the whole text matches. */
  test(text: string): boolean;
  /** The UTF-16 index of the first character with which no match can go on, or else the length of the text. */
  mismatch(text: string): number;
}

/**
 * Compiles an XSD 1.0 regular expression, or throws an `XmlFlowError` with the code `invalid-pattern`.
 *
 * @example
 * compilePattern('[A-Z]{3}').test('EUR'); // true
 * compilePattern('[A-Z]{3}').mismatch('EuR'); // 1
 */
export function compilePattern(source: string): Pattern {
  return new LazyDfa(parsePattern(source), SMALLEST_RELAXED_MAXIMUM);
}

/** Smaller maxima are always counted: they cost few states. */
const SMALLEST_RELAXED_MAXIMUM = 32;
/** How many table cells and characters of state keys are kept before they are all forgotten. */
const MAX_CACHE_SIZE = 1 << 18;
const MAX_CACHED_CHARACTERS = 1 << 15;
const LATIN_1 = 256;

// A cell holds the offset of the next state's row, or one of these. The first row is the start; no step leads to it.
const UNKNOWN = 0;
const DEAD = -1;
// Column 0 stays UNKNOWN in every row, for the characters that have no column yet.
const END_COLUMN = 1;
const MATCH = -1;

/** A deterministic automaton whose states (rows) and classes of characters (columns) are made as texts need them. */
class LazyDfa implements Pattern {
  readonly #expression: Expression;
  readonly #automaton: CountingAutomaton;
  #forLongerTexts: LazyDfa | undefined;

  readonly #tests: readonly (readonly [set: string, has: (character: string) => boolean])[];
  readonly #latinColumns = new Uint16Array(LATIN_1);
  readonly #otherColumns = new Map<number, number>();
  readonly #columnsByKey = new Map<string, number>();
  /** For each column, the sets that hold its characters. */
  readonly #columnSets: (readonly string[])[] = [[], [END]];

  #width = 4;
  #table = new Int32Array(16);
  #states: (readonly Thread[])[] = [[START]];
  readonly #rowsByKey = new Map<string, number>();
  #cacheSize = 0;

  constructor(expression: Expression, unreachable: number) {
    this.#expression = expression;
    this.#automaton = countingAutomaton(expression, unreachable);
    this.#tests = [...new Set(this.#automaton.sets)].map((set) => [set, membershipTest(set)]);
  }

  test(text: string): boolean {
    return this.#scan(text) === MATCH;
  }

  mismatch(text: string): number {
    const index = this.#scan(text);
    return index === MATCH ? text.length : index;
  }

  #scan(text: string): number {
    const length = text.length;
    const { longestText } = this.#automaton;
    if (length > longestText) {
      return (this.#forLongerTexts ??= new LazyDfa(this.#expression, longestText + 1)).#scan(text);
    }
    const latinColumns = this.#latinColumns;
    let row = 0;
    for (let index = 0; index < length; index++) {
      const table = this.#table;
      // The hot path is a loop of its own, with no call in it, so that the engine keeps it in registers.
      for (; index < length; index++) {
        const unit = text.charCodeAt(index);
        if (unit >= LATIN_1) break;
        const known = table[(row + latinColumns[unit]!) | 0]!;
        if (known <= UNKNOWN) break;
        row = known;
      }
      if (index === length) break;
      const code = text.codePointAt(index)!;
      row = this.#follow(row, this.#columnOf(code));
      if (row === DEAD) return index;
      if (code > 0xffff) index++;
    }
    return (this.#table[row + END_COLUMN]! || this.#follow(row, END_COLUMN)) === DEAD ? length : MATCH;
  }

  #columnOf(code: number): number {
    let column = code < LATIN_1 ? this.#latinColumns[code] : this.#otherColumns.get(code);
    if (column) return column;
    const character = String.fromCodePoint(code);
    const sets = this.#tests.filter(([, has]) => has(character)).map(([set]) => set);
    const key = sets.join('\n');
    column = this.#columnsByKey.get(key) ?? this.#columnSets.push(sets) - 1;
    this.#columnsByKey.set(key, column);
    if (this.#otherColumns.size > MAX_CACHED_CHARACTERS) this.#otherColumns.clear();
    if (code < LATIN_1) this.#latinColumns[code] = column;
    else this.#otherColumns.set(code, column);
    return column;
  }

  #follow(row: number, column: number): number {
    const fits = column < this.#width;
    const known = fits && this.#table[row + column];
    if (known) return known;
    const threads = this.#states[row / this.#width]!;
    if (!fits || this.#cacheSize > MAX_CACHE_SIZE) {
      if (!fits) this.#width *= 2;
      this.#forgetStates();
      row &&= this.#rowOf(threads);
    }
    const sets = this.#columnSets[column]!;
    const next = this.#automaton.advance(threads, (set) => sets.includes(set));
    const target = next.length ? this.#rowOf(next) : DEAD;
    return (this.#table[row + column] = target);
  }

  #rowOf(threads: readonly Thread[]): number {
    const key = threads.join(' ');
    let row = this.#rowsByKey.get(key);
    if (row) return row;
    row = (this.#states.push(threads) - 1) * this.#width;
    this.#rowsByKey.set(key, row);
    this.#cacheSize += this.#width + key.length;
    if (row >= this.#table.length) {
      const table = new Int32Array(2 * row);
      table.set(this.#table);
      this.#table = table;
    }
    return row;
  }

  #forgetStates(): void {
    this.#table = new Int32Array(this.#width);
    this.#states = [[START]];
    this.#rowsByKey.clear();
    this.#cacheSize = 0;
  }
}
