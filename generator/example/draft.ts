// Walks a schema along its smallest forms and gives the data for them.
import { bodyOf } from '../../runtime/model/model.js';
import {
  type Element,
  type Group,
  isGroup,
  type Leaf,
  leavesOf,
  type Particle,
  type Wildcard,
} from '../../runtime/model/types.js';
import { needsAttributes } from '../emit/element-types.js';
import { type Form, hasValue, type Sizes } from './sizes.js';
import type { ValuePicker } from './value-picker.js';

/** Gives one element, as text, that a wildcard takes. */
type Fill = (wildcard: Wildcard) => string;

export class Draft {
  readonly #sizes: Sizes;
  readonly #values: ValuePicker;
  readonly #fill: Fill;
  readonly #open: Element[] = [];

  constructor(sizes: Sizes, values: ValuePicker, fill: Fill) {
    this.#sizes = sizes;
    this.#values = values;
    this.#fill = fill;
  }

  /** The element must have a form. A nil root would show nothing, so it is the last resort. */
  root(element: Element): unknown {
    const forms = this.#sizes.formsOf(element);
    return this.#element(element, forms.find(({ nil }) => !nil) ?? forms[0]!, '');
  }

  #element(element: Element, { type, nil }: Form, outer: string): unknown {
    const trail = `${outer}/${element.name.local}`;
    const body = bodyOf(type);
    const data = Object.create(null) as Record<string, unknown>;
    if (type !== element.type) data.$type = type.label;
    for (const attribute of body.attributes) {
      const at = `${trail}/@${attribute.name.local}`;
      const isNeeded = attribute.required
        ? attribute.fixed === undefined
        : this.#values.demands(at, attribute.type) && hasValue(attribute.type);
      if (isNeeded) data[attribute.key] = this.#values.pick(attribute.type, attribute, at);
    }
    if (nil) return type === element.type && !needsAttributes(body) ? null : { $nil: true, ...data };
    if (body.value) data.$value = this.#values.pick(body.value, element, trail);

    this.#open.push(element);
    for (const leaf of body.content ? this.#leaves(body.content, trail) : []) {
      if (leaf.kind === 'element' && leaf.implied) continue;
      const value =
        leaf.kind === 'element'
          ? this.#element(leaf, this.#sizes.formsOf(leaf)[0]!, trail)
          : { $xml: this.#fill(leaf as Wildcard) };
      if (leaf.holder) ((data[leaf.holder] ??= []) as unknown[]).push({ [leaf.key]: value });
      else if (leaf.repeated) ((data[leaf.key] ??= []) as unknown[]).push(value);
      else data[leaf.key] = value;
    }
    this.#open.pop();
    return data;
  }

  /** The children in document order. Lazily, since what is demanded depends on the values so far. */
  *#leaves(particle: Particle, trail: string): Iterable<Leaf> {
    const rounds = particle.emptiable ? Number(this.#isDemanded(particle, trail)) : particle.min;
    for (let round = 0; round < rounds; round++) {
      if (!isGroup(particle)) yield particle;
      else for (const part of this.#partsOf(particle, trail)) yield* this.#leaves(part, trail);
    }
  }

  #partsOf({ kind, children }: Group, trail: string): readonly Particle[] {
    if (kind !== 'choice') return children;
    const demanded = children.filter((branch) => this.#isDemanded(branch, trail));
    const sizeOf = (branch: Particle): number => (branch.emptiable ? 0 : branch.min * this.#sizes.of(branch));
    return [(demanded.length > 0 ? demanded : children).reduce((a, b) => (sizeOf(b) < sizeOf(a) ? b : a))];
  }

  /** An element is never demanded inside itself, or a key on a recursive type would have no end. */
  #isDemanded(particle: Particle, trail: string): boolean {
    const isWanted = (leaf: Leaf): boolean =>
      leaf.kind === 'element' &&
      !this.#open.includes(leaf) &&
      this.#values.demands(`${trail}/${leaf.name.local}`, bodyOf(leaf.type).value);
    return leavesOf(particle).some(isWanted) && this.#sizes.of(particle) < Infinity;
  }
}
