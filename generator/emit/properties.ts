// The properties of a complex type's interface.
import { bodyOf } from '../../runtime/model/model.js';
import {
  type Attribute,
  type ComplexType,
  type Field,
  type Group,
  isGroup,
  type Leaf,
  leavesOf,
} from '../../runtime/model/types.js';
import { describeRule } from '../../runtime/model/wildcards.js';
import type { Note, TypeNote } from '../shape/describe.js';
import { leafType, suffixOf } from './element-types.js';
import { constraintFacts, leafFacts, meaningLines, valueFacts } from './facts.js';
import { type KeyUse, MAX_COMBINATIONS } from './key-sets.js';
import { commentText, docComment, indented, propertyName, stringLiteral } from './source-text.js';
import { arrayOf, union, valueType } from './value-types.js';
import type { SchemaView, Side } from './view.js';

export interface Property {
  readonly name: string;
  readonly optional: boolean;
  readonly type: string;
  readonly comment: string;
}

export function objectType(properties: readonly Property[]): string {
  const lines = properties.map(
    ({ name, optional, type, comment }) => `${docComment(comment)}${name}${optional ? '?' : ''}: ${type};`,
  );
  const [only = '', another] = lines;
  return another || only.includes('\n') ? `{${indented(`\n${lines.join('\n')}`)}\n}` : `{ ${only.slice(0, -1)} }`;
}

export function oneOf(branches: readonly string[]): string {
  const short = `OneOf<${union(branches)}>`;
  if (short.length <= 80 && !short.includes('\n')) return short;
  return `OneOf<${branches.map((branch) => `\n  | ${indented(indented(branch))}`).join('')}\n>`;
}

export class Properties {
  readonly #type: ComplexType;
  readonly #note: TypeNote;
  readonly #side: Side;
  readonly #view: SchemaView;

  constructor(type: ComplexType, side: Side, view: SchemaView) {
    this.#type = type;
    this.#note = view.described.types.get(view.names.get(type)!)!;
    this.#side = side;
    this.#view = view;
  }

  /** All but the child elements. */
  own(): Property[] {
    const { value, attributes, anyAttribute } = this.#type.body;
    const properties: Property[] = [];
    if (this.#view.discriminated.has(this.#type)) {
      properties.push(this.#property('$type', true, [stringLiteral(this.#type.label!)], ['Written as `xsi:type`.']));
    }
    if (value) {
      properties.push(this.#property('$value', false, valueType(value, this.#side, this.#view), valueFacts(value)));
    }
    properties.push(...attributes.map((attribute) => this.#ofAttribute(attribute)));
    if (anyAttribute) {
      const facts = [`Other attributes in ${describeRule(anyAttribute)}, keyed \`{namespace}local\`.`];
      properties.push(this.#property('$attributes', true, [`AnyAttributes${suffixOf(this.#side)}`], facts));
    }
    return properties;
  }

  ofKey({ fields, optional }: KeyUse): Property {
    const field = fields[0]!;
    const isImplied = this.#side === 'input' && field.kind === 'element' && field.implied;
    const facts = isGroup(field)
      ? [`${this.#type.body.mixed ? 'Text and elements' : 'Elements'} in document order.`]
      : this.#leafFacts(field);
    return this.#property(
      field.key,
      optional || isImplied,
      fields.flatMap((each) => this.#fieldType(each)),
      facts,
    );
  }

  #ofAttribute(attribute: Attribute): Property {
    const { key, type, required, fixed } = attribute;
    const optional = !required || (fixed !== undefined && this.#side === 'input');
    const facts = ['Attribute.', ...constraintFacts(attribute), ...valueFacts(type)];
    return this.#property(key, optional, valueType(type, this.#side, this.#view, fixed), facts);
  }

  #leafFacts(leaf: Leaf): string[] {
    const value = leaf.kind === 'element' ? bodyOf(leaf.type).value : undefined;
    return [...leafFacts(leaf), ...(value ? valueFacts(value) : [])];
  }

  #fieldType(field: Field): string[] {
    const members = isGroup(field) ? this.#itemType(field) : leafType(field, this.#side, this.#view);
    if (!isGroup(field) && !field.repeated) return members;
    return [this.#side === 'input' ? `Repeated<${union(members)}>` : arrayOf(members)];
  }

  #itemType(group: Group): string[] {
    const leaves = leavesOf(group);
    const items = [...new Set(leaves.map(({ key }) => key))].map((key) => {
      const twins = leaves.filter((leaf) => leaf.key === key);
      const members = twins.flatMap((leaf) => leafType(leaf, this.#side, this.#view));
      return objectType([this.#property(key, false, members, this.#leafFacts(twins[0]!))]);
    });
    return [
      ...(this.#type.body.mixed ? ['string'] : []),
      ...(items.length > 1 && items.length <= MAX_COMBINATIONS ? [oneOf(items)] : items),
    ];
  }

  #property(key: string, optional: boolean, members: readonly string[], facts: readonly string[]): Property {
    // An object that leaves out `constructor` still has one, as far as the compiler knows.
    const inherited = key in Object.prototype && !key.startsWith('__') ? [`Inherited<${stringLiteral(key)}>`] : [];
    const absent = optional && this.#side === 'input' ? [...inherited, 'undefined'] : [];
    return {
      name: propertyName(key),
      optional,
      type: union([...members, ...absent]),
      comment: fieldComment(this.#note.fields.get(key), facts),
    };
  }
}

export function fieldComment(note: Note | undefined, facts: readonly string[]): string {
  const documentation = note?.documentation;
  const isOneSentence = documentation !== undefined && !documentation.includes('\n') && /[.!?]$/.test(documentation);
  const head = isOneSentence ? [[documentation, ...facts].join(' ')] : [documentation, facts.join(' ')];
  return commentText([...head, ...meaningLines(note)]);
}
