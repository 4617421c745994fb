import { SignatureError } from '../signature-error.js';

/** What one option must be, in words for the message and as a test. */
export type Rule = readonly [expected: string, test: (value: unknown) => boolean];

export const FLAG: Rule = ['true or false', (value) => typeof value === 'boolean'];
export const TEXT: Rule = ['a string that is not empty', (value) => typeof value === 'string' && value !== ''];

export function oneOf(choices: readonly string[]): Rule {
  return [`one of ${choices.join(', ')}`, (value) => choices.includes(value as string)];
}

export function listOf([expected, test]: Rule): Rule {
  return [`an array, each item ${expected}`, (value) => Array.isArray(value) && value.every(test)];
}

export function either(...rules: readonly Rule[]): Rule {
  return [rules.map(([expected]) => expected).join(', or '), (value) => rules.some(([, test]) => test(value))];
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isValidDate(value: unknown): value is Date {
  return value instanceof Date && !Number.isNaN(value.getTime());
}

export function invalidOption(message: string): SignatureError {
  return new SignatureError('invalid-option', message);
}

/** Refuses misspelt options too, which would give a signature other than the one meant. Never quotes a value. */
export function checkOptions(owner: string, options: unknown, rules: Readonly<Record<string, Rule>>): void {
  if (!isRecord(options)) throw invalidOption(`The options of ${owner} must be an object.`);
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule) throw invalidOption(`${owner} has no option "${name}". It takes ${Object.keys(rules).join(', ')}.`);
    const [expected, test] = rule;
    if (value !== undefined && !test(value))
      throw invalidOption(`The option "${name}" of ${owner} must be ${expected}.`);
  }
}
