// The data of the smallest valid document for a root.
import { build } from '../../runtime/codegen/build.js';
import { XmlFlowError } from '../../runtime/errors.js';
import { show } from '../../runtime/fault.js';
import { bodyOf } from '../../runtime/model/model.js';
import { type Element, leavesOf, type Wildcard } from '../../runtime/model/types.js';
import { allows, describeRule } from '../../runtime/model/wildcards.js';
import { declaration } from '../../runtime/text/scope.js';
import type { SchemaView } from '../emit/view.js';
import { Draft, type WildcardFiller } from './draft.js';
import type { SchemaRules } from './schema-rules.js';
import { hasValue, Sizes } from './sizes.js';
import { ValuePicker } from './value-picker.js';

/** Past this many elements and attributes, a program is no help as an example. */
const MAX_SIZE = 200_000;
/** One to find the references, one to add what they need, and one to point them at it. */
const MAX_DRAFTS = 3;

export interface Surroundings {
  readonly rules: SchemaRules;
  /** The same schemas with every global element as a root. */
  readonly whole: () => Promise<SchemaView>;
  readonly warn: (message: string) => void;
}

export async function smallestData(view: SchemaView, key: string, around: Surroundings): Promise<unknown> {
  const root = view.model.element(view.model.root(key));
  const sizes = new Sizes(view);
  const size = sizes.of(root);
  if (size > MAX_SIZE) {
    const reason = size < Infinity ? `the smallest has ${size} elements and attributes` : obstacle(root, view, sizes);
    throw new XmlFlowError('no-example', `Cannot make up a valid <${root.name.local}>: ${reason}.`);
  }
  const draftWith = (fill: (wildcard: Wildcard, values: ValuePicker) => string): unknown => {
    let values: ValuePicker | undefined;
    for (let count = 1; ; count++) {
      const picker = (values = new ValuePicker(around.rules.identityFields, values));
      const data = new Draft(sizes, picker, (wildcard) => fill(wildcard, picker)).root(root);
      if (!picker.hasReferences || count === MAX_DRAFTS) return data;
    }
  };

  const strict = new Set<Wildcard>();
  const data = draftWith((wildcard) => {
    if (around.rules.isStrict(wildcard.rule)) strict.add(wildcard);
    return madeUpElement(wildcard);
  });
  if (strict.size === 0) return data;

  const declared = declaredElements(await around.whole(), around.rules);
  const unfilled = new Set<string>();
  const filled = draftWith((wildcard, values) => {
    const xml = declared(wildcard, values);
    if (!xml && strict.has(wildcard)) unfilled.add(describeRule(wildcard.rule));
    return xml ?? madeUpElement(wildcard);
  });
  for (const rule of unfilled) {
    around.warn(`<example> stands in for an element in ${rule}. To be valid it may need one from another schema.`);
  }
  return filled;
}

const madeUpElement: WildcardFiller = ({ rule }) => {
  let namespace = 'only' in rule ? rule.only[0]! : 'urn:example';
  while (!allows(rule, namespace)) namespace += ':other';
  return `<example${namespace && declaration('', namespace)}/>`;
};

/** For a strict wildcard, the smallest global element that it takes, as text. */
function declaredElements(
  whole: SchemaView,
  { isStrict }: SchemaRules,
): (wildcard: Wildcard, values: ValuePicker) => string | undefined {
  const { descriptor } = whole.described;
  const sizes = new Sizes(whole);
  const globals = Object.entries(descriptor.roots).map(([key, root]) => ({ key, element: whole.model.element(root) }));
  const open = new Set<Element>();
  const declared = (wildcard: Wildcard, values: ValuePicker): string | undefined => {
    if (!isStrict(wildcard.rule)) return undefined;
    const [smallest] = globals
      .filter(({ element }) => allows(wildcard.rule, element.name.namespace) && !open.has(element))
      .filter(({ element }) => sizes.of(element) <= MAX_SIZE)
      .sort((a, b) => sizes.of(a.element) - sizes.of(b.element));
    if (!smallest) return undefined;
    open.add(smallest.element);
    const draft = new Draft(sizes, values, (inner) => declared(inner, values) ?? madeUpElement(inner));
    const data = draft.root(smallest.element);
    open.delete(smallest.element);
    return build(descriptor, smallest.key, data).toXml({ indent: false, declaration: false });
  };
  return declared;
}

/** Why an element has no valid form. */
function obstacle(element: Element, view: SchemaView, sizes: Sizes, outer: readonly Element[] = []): string {
  const path = show([...outer, element].map(({ key }) => key).join('.'));
  const [type] = view.typesOf(element);
  if (!type) return `${path} has an abstract type, and no type of these schemas derives from it`;
  if (outer.includes(element)) return `${path} must hold itself without end`;
  const { attributes, value, content } = bodyOf(type);
  const attribute = attributes.find((each) => each.required && each.fixed === undefined && !hasValue(each.type));
  if (attribute) return `no value was found for the attribute ${show(attribute.key)} of ${path}`;
  if (value) return `no value was found for ${path}`;
  const child = leavesOf(content).find(
    (leaf): leaf is Element => leaf.kind === 'element' && leaf.min > 0 && sizes.of(leaf) === Infinity,
  );
  return child ? obstacle(child, view, sizes, [...outer, element]) : `${path} needs a child and allows none`;
}
