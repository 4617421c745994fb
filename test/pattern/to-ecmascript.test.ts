import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toEcmaScript } from '../../generator/pattern/to-ecmascript.js';
import { MEANINGS } from './meanings.js';
import { matches, randomPattern, randomText } from './random-patterns.js';

test.each([
  ['[A-Z]{3,3}', '^[A-Z]{3}$'],
  ['yes|no', '^(?:yes|no)$'],
  ['[0-9]{1}(\\.[0-9]{1,2}){0,1}', '^[0-9](?:\\.[0-9]{1,2})?$'],
  ['\\d+\\D$', '^\\p{Nd}+\\P{Nd}\\$$'],
  ['[A-ZÑ]\\-\\n', '^[A-ZÑ]-\\n$'],
])('%j reads %j', (source, expected) => {
  expect(toEcmaScript(source)).toBe(expected);
});

test.each(MEANINGS)('%j keeps its meaning', (source, good, bad) => {
  const expression = new RegExp(toEcmaScript(source), 'u');
  expect([...good, ...bad].filter((text) => expression.test(text))).toEqual(good);
});

test('agrees with an oracle on random patterns', () => {
  const property = fc.property(randomPattern([0, 1, 2], 2), fc.array(randomText(3)), (oracle, texts) => {
    const expression = new RegExp(toEcmaScript(oracle.source), 'u');
    for (const text of texts) expect(expression.test(text)).toBe(matches(oracle, text));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
