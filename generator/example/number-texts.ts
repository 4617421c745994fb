// Texts to try for ordered types: plain ones, and those next to the type's bounds.
import { compareDigits, type Digits, digitsOf, formatDigits, parseDigits } from '../../runtime/values/decimal.js';
import { maxPlacesOf, scaleOf } from '../../runtime/values/scale.js';
import type { SimpleType } from '../../runtime/values/simple-type.js';

const ONE = parseDigits('1');

function boundsOf({ facets }: SimpleType): string[] {
  const { minInclusive, minExclusive, maxInclusive, maxExclusive } = facets;
  return [minInclusive, minExclusive, maxInclusive, maxExclusive].filter((bound) => bound !== undefined);
}

/** A decimal plus `steps` units of its last place, where it has `places` of them. */
function stepped({ negative, whole, fraction }: Digits, steps: number, places: number): string {
  const units = BigInt(`${negative ? '-' : ''}0${whole}${fraction.padEnd(places, '0').slice(0, places)}`);
  const sum = units + BigInt(steps);
  const digits = String(sum < 0n ? -sum : sum).padStart(places + 1, '0');
  const point = digits.length - places;
  return `${sum < 0n ? '-' : ''}${digits.slice(0, point)}.${digits.slice(point)}`;
}

/** Counts from 1, or from the bound that is nearest to it. `round` begins at 0, and each gives other numbers. */
export function* decimalTexts(type: SimpleType, round: number): Iterable<string> {
  const { minInclusive, minExclusive, maxInclusive, maxExclusive } = type.facets;
  const low = outermost([minInclusive, minExclusive], 1);
  const high = outermost([maxInclusive, maxExclusive], -1);
  const boundPlaces = boundsOf(type).map((bound) => digitsOf(bound)?.fraction.length ?? 0);
  const finest = Math.min(maxPlacesOf(type), 1 + Math.max(0, ...boundPlaces));
  for (let places = 0; places <= finest; places++) {
    const digits = parseDigits(stepped(low ?? high ?? ONE, high && !low ? -round : round, places));
    yield formatDigits(digits, scaleOf(type));
    yield formatDigits(digits);
  }
}

/** The largest of the bounds that are 1 or more; or with a negative `sign`, the smallest of those that are 1 or less. */
function outermost(bounds: readonly (string | undefined)[], sign: number): Digits | undefined {
  return bounds
    .flatMap((bound) => digitsOf(bound) ?? [])
    .filter((bound) => sign * compareDigits(bound, ONE) >= 0)
    .sort((a, b) => sign * compareDigits(b, a))[0];
}

export function floatTexts(type: SimpleType, round: number): string[] {
  const bounds = boundsOf(type).map(Number).filter(Number.isFinite);
  const [low = 0, high = 0] = bounds;
  const near = bounds.flatMap((bound) => [bound + round, bound - round, bound * (round + 1), bound / (round + 1)]);
  return [round + 1, ...near, low + (high / (round + 2) - low / (round + 2))].map(String);
}

/** For dates, times and durations: the usual texts and the bounds, each with one field moved by `round`. */
export function* movedTexts(type: SimpleType, usual: readonly string[], round: number): Iterable<string> {
  for (const text of [...usual, ...boundsOf(type)]) {
    for (const { 0: field, index } of text.matchAll(/\d+/g)) {
      for (const moved of [BigInt(field) + BigInt(round), BigInt(field) - BigInt(round)]) {
        if (moved < 0n) continue;
        yield text.slice(0, index) + String(moved).padStart(field.length, '0') + text.slice(index + field.length);
      }
    }
  }
}
