// Decimal numbers as text. No arithmetic here goes through a float.

/** How to lose the places that a type has no room for. */
export type Rounding = 'half-up' | 'half-even' | 'truncate';

/** A decimal without leading or trailing zeros. Zero is two empty strings, and not negative. */
export interface Digits {
  readonly negative: boolean;
  readonly whole: string;
  readonly fraction: string;
}

/** What decimal.js, big.js and bignumber.js values have in common. */
export interface DecimalLike {
  toFixed(): string;
  abs(): unknown;
}

export const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;

export function isDecimalLike(value: unknown): value is DecimalLike {
  const candidate = value as Partial<DecimalLike> | null | undefined;
  return typeof candidate?.toFixed === 'function' && typeof candidate.abs === 'function';
}

/** A loop, since `/0+$/` takes quadratic time. */
export function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (digits.charCodeAt(end - 1) === 0x30) end--;
  return digits.slice(0, end);
}

function trimmed(negative: boolean, paddedWhole: string, paddedFraction: string): Digits {
  const whole = paddedWhole.replace(/^0+/, '');
  const fraction = withoutTrailingZeros(paddedFraction);
  return { negative: negative && (whole !== '' || fraction !== ''), whole, fraction };
}

/** `text` must match {@link DECIMAL}. */
export function parseDigits(text: string): Digits {
  const [whole = '', fraction = ''] = text.replace(/^[+-]/, '').split('.');
  return trimmed(text.startsWith('-'), whole, fraction);
}

/** The digits of any finite number-like value; for a number, those of its shortest form. */
export function digitsOf(value: unknown): Digits | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? digitsOfNumber(value) : undefined;
  const text = typeof value === 'bigint' ? String(value) : isDecimalLike(value) ? value.toFixed() : value;
  return typeof text === 'string' && DECIMAL.test(text) ? parseDigits(text) : undefined;
}

function digitsOfNumber(value: number): Digits {
  const [mantissa = '', exponent] = Math.abs(value).toExponential().split('e');
  const point = Number(exponent) + 1;
  const digits = '0'.repeat(Math.max(0, -point)) + mantissa.replace('.', '').padEnd(point, '0');
  return trimmed(value < 0, digits.slice(0, Math.max(0, point)), digits.slice(Math.max(0, point)));
}

/** Pads to `places`; never cuts. */
export function formatDigits({ negative, whole, fraction }: Digits, places = 0): string {
  const padded = fraction.padEnd(places, '0');
  return `${negative ? '-' : ''}${whole || '0'}${padded ? '.' : ''}${padded}`;
}

/** `half-up` rounds a half away from zero. */
export function roundDigits(digits: Digits, places: number, rounding: Rounding): Digits {
  const { negative, whole, fraction } = digits;
  if (fraction.length <= places) return digits;
  const kept = whole + fraction.slice(0, places);
  const lost = fraction.slice(places);
  const staysEven = rounding === 'half-even' && lost === '5' && !/[13579]$/.test(kept);
  const goesUp = rounding !== 'truncate' && lost >= '5' && !staysEven;
  const rounded = goesUp ? String(BigInt(kept) + 1n).padStart(places, '0') : kept;
  const point = rounded.length - places;
  return trimmed(negative, rounded.slice(0, point), rounded.slice(point));
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function compareDigits(a: Digits, b: Digits): number {
  if (a.negative !== b.negative) return a.negative ? -1 : 1;
  const order = a.whole.length - b.whole.length || compareText(a.whole, b.whole) || compareText(a.fraction, b.fraction);
  return a.negative ? -order : order;
}
