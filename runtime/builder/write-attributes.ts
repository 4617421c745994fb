import { Fault, show } from '../fault.js';
import { QUALIFIED_NAME, splitPrefix } from '../text/names.js';
import type { Scope } from '../text/scope.js';
import type { Output } from '../write/output.js';
import type { Attributes } from './node.js';
import { textOf } from './text-of.js';

/** The scope inside an element with these attributes. Faults in its declarations and prefixes go to `out`. */
export function scopeWithin(attributes: Attributes, outer: Scope, out: Output): Scope {
  let prefixed: Record<string, string> | undefined;
  for (const name of Object.keys(attributes)) {
    const value = attributes[name];
    if (value === undefined || !(name === 'xmlns' || name.includes(':')) || !QUALIFIED_NAME.test(name)) continue;
    (prefixed ??= {})[name] = typeof value === 'string' ? value : '';
  }
  const scope = prefixed ? outer.enter(prefixed) : outer;
  if (!(scope instanceof Fault)) return scope;
  out.fault(scope);
  return outer;
}

/** The attributes of a start tag, with any declarations that they and `ownPrefix` still need. */
export function attributesText(
  attributes: Attributes | undefined,
  ownPrefix: string,
  scope: Scope,
  out: Output,
): string {
  let text = '';
  let prefixes = ownPrefix ? [ownPrefix] : undefined;
  for (const name of attributes ? Object.keys(attributes) : []) {
    const value = attributes![name];
    if (value === undefined) continue;
    const written = QUALIFIED_NAME.test(name) ? textOf(value, true) : illegalName(name);
    if (written instanceof Fault) out.fault(written, `@${name}`);
    else text += ` ${name}="${written}"`;
    const [prefix] = splitPrefix(name);
    if (prefix && !prefixes?.includes(prefix)) (prefixes ??= []).push(prefix);
  }
  if (!prefixes) return text;
  return (
    prefixes.map((prefix) => (scope.owner(prefix) === out.naming.scope ? out.declare(prefix) : '')).join('') + text
  );
}

export function illegalName(name: unknown): Fault {
  return new Fault('name', `${show(name)} is not a legal XML name.`);
}
