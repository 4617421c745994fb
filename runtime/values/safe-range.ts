// A short cut for decimal types. Up to 15 digits, doubles and decimals map one to one and keep their order, so a
// comparison of doubles can prove a value valid. It never proves one invalid: those go on to the exact checks.
import type { MergedFacets } from './simple-type.js';

export const SAFE_DIGITS = 15;
export const POWERS_OF_TEN: readonly number[] = Array.from({ length: SAFE_DIGITS + 1 }, (_, n) => Number(`1e${n}`));

/** Whether a number of at most 15 digits, `places` of them after the point, surely meets the bounds and digit facets. */
export type SafeRange = (value: number, places: number) => boolean;

export function safeRange(facets: MergedFacets): SafeRange {
  const { totalDigits = Infinity, fractionDigits = Infinity } = facets;
  const bound = (text: string | undefined, absent: number): number => (text === undefined ? absent : Number(text));
  // A longer bound is not exact as a double, so to equal it proves nothing.
  const inexact = (text: string | undefined): string | undefined =>
    text && text.length > SAFE_DIGITS ? text : undefined;
  const min = bound(facets.minInclusive, -Infinity);
  const max = bound(facets.maxInclusive, Infinity);
  const above = Math.max(bound(facets.minExclusive, -Infinity), bound(inexact(facets.minInclusive), -Infinity));
  const below = Math.min(bound(facets.maxExclusive, Infinity), bound(inexact(facets.maxInclusive), Infinity));
  const sizes = POWERS_OF_TEN.map((_, places) =>
    places > Math.min(fractionDigits, totalDigits) ? 0 : POWERS_OF_TEN[Math.min(totalDigits, SAFE_DIGITS) - places]!,
  );
  return (value, places) =>
    value >= min && value <= max && value > above && value < below && Math.abs(value) < sizes[places]!;
}

/** Whether a text is a plain decimal that is surely in range, in one pass and without allocating. */
export function isSafeText(text: string, inRange: SafeRange, integer: boolean): boolean {
  if (text.length > SAFE_DIGITS) return false;
  const start = text.charCodeAt(0) === 0x2d ? 1 : 0;
  let digits = 0;
  let point = -1;
  for (let index = start; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 0x30;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (digit === -2 && point < 0 && index > start && !integer) point = index;
    else return false;
  }
  const places = point < 0 ? 0 : text.length - point - 1;
  return text.length > start && inRange((start ? -digits : digits) / POWERS_OF_TEN[places]!, places);
}
