// The digits and bounds of a decimal type as one ECMAScript pattern, since `minimum` and the like ignore strings.
import { type Digits, digitsOf } from '../../runtime/values/decimal.js';
import type { MergedFacets } from '../../runtime/values/simple-type.js';

/** Takes all leading zeros and gives none back, which keeps the time linear. */
const ZEROS = '0*(?!0)';

export function decimalPattern(facets: MergedFacets): string {
  const { integer, totalDigits, fractionDigits } = facets;
  const conditions = [
    totalDigits !== undefined &&
      `(?=[+-]?${ZEROS}(?:\\d{0,${totalDigits}}|(?=\\d*\\.)[\\d.]{1,${totalDigits + 1}}0*)$)`,
    boundCondition(facets.minInclusive, true, true),
    boundCondition(facets.minExclusive, true, false),
    boundCondition(facets.maxInclusive, false, true),
    boundCondition(facets.maxExclusive, false, false),
  ];
  const fraction = fractionDigits === undefined ? '\\d*' : `\\d{0,${fractionDigits}}0*`;
  return `^${conditions.filter(Boolean).join('')}[+-]?${integer ? '\\d+' : `(?=\\.?\\d)\\d*(?:\\.${fraction})?`}$`;
}

/** Either the number must lie beyond the bound, seen from zero, or it must not. */
function boundCondition(text: string | undefined, isLower: boolean, inclusive: boolean): string | undefined {
  const bound = digitsOf(text);
  if (!bound) return undefined;
  const isZero = !bound.whole && !bound.fraction;
  const mustPass = isZero ? !inclusive : bound.negative !== isLower;
  const sign = mustPass === isLower ? '\\+?' : '-';
  const sizes = [...larger(bound), ...(mustPass === inclusive ? [same(bound)] : [])];
  return `(?${mustPass ? '=' : '!'}${sign}${ZEROS}(?:${sizes.join('|')}))`;
}

function same({ whole, fraction }: Digits): string {
  return fraction ? `${whole}\\.${fraction}0*$` : `${whole}(?:\\.0*)?$`;
}

/** The ways in which an unsigned number without leading zeros can begin if it is larger. */
function larger({ whole, fraction }: Digits): string[] {
  const anyDigits = (count: number): string => (count > 1 ? `\\d{${count}}` : '\\d'.repeat(count));
  const firstHigher = (digits: string, rest: (index: number) => string): string[] =>
    [...digits].flatMap((digit, index) =>
      digit === '9' ? [] : [`${digits.slice(0, index)}[${Number(digit) + 1}-9]${rest(index)}`],
    );
  return [
    anyDigits(whole.length + 1),
    ...firstHigher(whole, (index) => anyDigits(whole.length - index - 1)),
    ...[...firstHigher(fraction, () => ''), `${fraction}0*[1-9]`].map((places) => `${whole}\\.${places}`),
  ];
}
