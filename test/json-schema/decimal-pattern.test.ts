import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decimalPattern } from '../../generator/json-schema/decimal-pattern.js';
import { builtInType } from '../../runtime/values/built-in-types.js';
import { checkOf } from '../../runtime/values/check.js';
import { NO_PREFIXES, restrict } from '../../runtime/values/simple-type.js';

// Few digits, so that texts often equal a bound or begin like it.
const bound = fc.stringMatching(/^-?[0159]{1,3}(\.[0159]{1,3})?$/);
const text = fc.stringMatching(/^[+-]?[01569]{0,4}(\.[01569]{0,4})?$/);
const facets = fc.record(
  {
    minInclusive: bound,
    minExclusive: bound,
    maxInclusive: bound,
    maxExclusive: bound,
    totalDigits: fc.integer({ min: 1, max: 6 }),
    fractionDigits: fc.nat(3),
  },
  { requiredKeys: [] },
);

test.each(['decimal', 'integer'])('the pattern for an xs:%s takes just what the runtime takes', (base) => {
  fc.assert(
    fc.property(facets, fc.array(text, { minLength: 30 }), (own, texts) => {
      const type = restrict(builtInType(base)!, own, { name: undefined, label: undefined });
      const pattern = new RegExp(decimalPattern(type.facets), 'u');
      const all = [...texts, ...Object.values(own).flatMap((each) => [`${each}`, `${each}0`, `${each}1`])];
      expect(all.filter((each) => pattern.test(each))).toEqual(all.filter((each) => !checkOf(type)(each, NO_PREFIXES)));
    }),
    { numRuns: 300 },
  );
});
