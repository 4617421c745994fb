// Which keys of an object must and may go together. Unlike a compiler, a validator needs no budget for choices.
import { type Field, type Group, isField, type Particle } from '../../runtime/model/types.js';
import { keysOf } from '../../runtime/write/arrange.js';
import { anyOf, type JsonSchema, propertiesOf } from './keywords.js';

export interface KeyRules {
  readonly required: readonly string[];
  readonly conditions: readonly JsonSchema[];
}

/** Gives a field's own schema where other branches have the same key with another one. */
export type Narrower = (field: Field) => JsonSchema | undefined;

export function keyRules(particle: Particle, narrow: Narrower): KeyRules {
  if (isField(particle)) {
    const isOptional = particle.emptiable || (particle.kind === 'element' && particle.implied);
    const own = narrow(particle);
    return { required: isOptional ? [] : [particle.key], conditions: own ? [propertiesOf([[particle.key, own]])] : [] };
  }
  const parts = particle.children.map((child) => keyRules(child, narrow));
  if (particle.kind === 'choice') return { required: [], conditions: [choiceCondition(particle, parts)] };
  const together = {
    required: parts.flatMap(({ required }) => required),
    conditions: parts.flatMap(({ conditions }) => conditions),
  };
  if (particle.min > 0 || particle.children.every(({ emptiable }) => emptiable)) return together;
  return { required: [], conditions: [anyOf([schemaOf(together), without([...keysOf(particle)])])] };
}

function choiceCondition(choice: Group, branches: readonly KeyRules[]): JsonSchema {
  const keys = [...keysOf(choice)];
  const nothing = choice.min === 0 ? [without(keys)] : [];
  // The usual choice, among single keys, has a form that grows only with their number and that form builders know.
  const isAmongKeys =
    keys.length === branches.length &&
    choice.children.every((child, index) => isField(child) && branches[index]!.required.length === 1);
  if (isAmongKeys && keys.length > 0) return { oneOf: [...branches.map(schemaOf), ...nothing] };

  const exclusive = branches.map((branch, index) => {
    const others = keys.filter((key) => !keysOf(choice.children[index]!).has(key));
    return { ...schemaOf(branch), ...without(others) };
  });
  return anyOf([...exclusive, ...nothing]);
}

function schemaOf({ required, conditions }: KeyRules): JsonSchema {
  return { ...(required.length > 0 && { required }), ...(conditions.length > 0 && { allOf: conditions }) };
}

function without(keys: readonly string[]): JsonSchema {
  return keys.length > 0 ? { propertyNames: { not: { enum: keys } } } : {};
}
