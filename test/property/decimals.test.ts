import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { element, issuesOf, restriction, rootOf } from '../support/schemas.js';

const Exact = Decimal.clone({ precision: 400 });
const MODES = { 'half-up': Exact.ROUND_HALF_UP, 'half-even': Exact.ROUND_HALF_EVEN, truncate: Exact.ROUND_DOWN };
const spelled = fc.stringMatching(/^-?[0-9]{1,17}(\.[0459]{1,5})?$/);
const value = fc.oneof(
  spelled,
  spelled.map(Number),
  fc.integer().map((cents) => cents / 100),
  fc.double({ noNaN: true, min: -1e18, max: 1e18 }),
);

it.each([
  { fractionDigits: 2, totalDigits: 17, minInclusive: '0' },
  { fractionDigits: 4, totalDigits: 8, maxExclusive: '1000.5' },
  { fractionDigits: 1, minInclusive: '-9007199254740992.5' },
])('decides and rounds as decimal.js does, under %o', async (facets) => {
  const { build } = await rootOf(
    `${element('r', 'T')}<xs:simpleType name="T">${restriction('xs:decimal', facets)}</xs:simpleType>`,
  );
  const { fractionDigits, totalDigits = Infinity, minInclusive = -Infinity, maxExclusive = Infinity } = facets;
  fc.assert(
    fc.property(value, fc.constantFrom(undefined, ...Object.keys(MODES)), (given, rounding) => {
      const exact = rounding ? new Exact(given).toDecimalPlaces(fractionDigits, MODES[rounding]) : new Exact(given);
      const fits =
        exact.dp() <= fractionDigits &&
        exact.sd(true) <= totalDigits &&
        exact.gte(minInclusive) &&
        exact.lt(maxExclusive);
      expect(issuesOf(() => build(given, { rounding })).length).toBe(fits ? 0 : 1);
      if (fits) expect(exact.eq(/^<r>(-?[\d.]+)<\/r>$/.exec(build(given, { rounding }))[1])).toBe(true);
    }),
    { seed: 15, numRuns: 3000 },
  );
});
