import fc from 'fast-check';

// Random patterns, each with its meaning as a function from the places in a text where it may start to the places where
// it may then end. This shares nothing with the parser or the automata, so it can judge them.

export const ALPHABET = ['a', 'b', '1', '-', ' ', '😀'];

/** Each set with its members in ALPHABET. */
const SETS = {
  a: 'a',
  b: 'b',
  '1': '1',
  '-': '-',
  '😀': '😀',
  '.': 'ab1- 😀',
  '[ab]': 'ab',
  '[^a]': 'b1- 😀',
  '\\d': '1',
  '\\w': 'ab1😀',
  '\\S': 'ab1-😀',
  '[\\W1]': '1- ',
  '[^\\D\\s]': '1',
  '[\\c-[\\i]]': '1-',
  '[a-z-[b-z]]': 'a',
  '\\P{IsBasicLatin}': '😀',
};

/** A place past the end of the text, for a match that the text is only the beginning of. */
const BEYOND = -1;

const set = fc.constantFrom(...Object.entries(SETS)).map(([source, members]) => ({
  source,
  ends: (text, starts) =>
    starts.flatMap((at) => (at === BEYOND || at === text.length ? BEYOND : members.includes(text[at]) ? at + 1 : [])),
}));

const sequence = (items) => ({
  source: items.map((item) => item.source).join(''),
  ends: (text, starts) => items.reduce((places, item) => item.ends(text, places), starts),
});

const choice = (items) => ({
  source: `(${items.map((item) => item.source).join('|')})`,
  ends: (text, starts) => [...new Set(items.flatMap((item) => item.ends(text, starts)))],
});

const repeat = ([item, [sign, min, max]]) => ({
  source: `(${item.source})${sign}`,
  ends(text, starts) {
    let places = starts;
    for (let round = 0; round < min; round++) places = [...new Set(item.ends(text, places))];
    const all = new Set(places);
    for (let round = min; round < max && places.length > 0; round++) {
      places = item.ends(text, places).filter((at) => !all.has(at) && all.add(at));
    }
    return [...all];
  },
});

function quantifier(spans) {
  return fc.oneof(
    fc.constantFrom(['?', 0, 1], ['*', 0, Infinity], ['+', 1, Infinity], ['{2,}', 2, Infinity], ['{3}', 3, 3]),
    fc.tuple(fc.nat(3), fc.constantFrom(...spans)).map(([min, span]) => [`{${min},${min + span}}`, min, min + span]),
  );
}

/** Patterns whose counted repeats allow one of `spans` more rounds than they demand. */
export function randomPattern(spans = [0, 1, 2, 3], depth = 3) {
  if (depth === 0) return set;
  const inner = randomPattern(spans, depth - 1);
  return fc.oneof(
    set,
    { weight: 2, arbitrary: fc.array(inner, { maxLength: 3 }).map(sequence) },
    fc.array(inner, { minLength: 2, maxLength: 3 }).map(choice),
    { weight: 4, arbitrary: fc.tuple(inner, quantifier(spans)).map(repeat) },
  );
}

/** Texts made of runs of one character, which is what makes counts matter. */
export function randomText(longestRun) {
  const run = fc.tuple(fc.constantFrom(...ALPHABET), fc.integer({ min: 1, max: longestRun }));
  return fc.array(run, { maxLength: 4 }).map((runs) => runs.map(([one, count]) => one.repeat(count)).join(''));
}

export function matches(pattern, text) {
  const characters = [...text];
  return pattern.ends(characters, [0]).includes(characters.length);
}

export function beginsMatch(pattern, text) {
  return matches(pattern, text) || pattern.ends([...text], [0]).includes(BEYOND);
}
