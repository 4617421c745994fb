import { isAbstract, variantsOf } from '../../runtime/model/derivation.js';
import { ANY_TYPE, bodyOf, type Model, modelOf } from '../../runtime/model/model.js';
import { type Element, leavesOf, type Type } from '../../runtime/model/types.js';
import type { DescribedSchema } from '../shape/describe.js';

/** What parsing gives, or what building takes. */
export type Side = 'output' | 'input';

/** A described schema as the runtime will see it, so that what is emitted cannot disagree with what is checked. */
export class SchemaView {
  readonly described: DescribedSchema;
  readonly model: Model;
  /** The keys of the descriptor's types, which are their TypeScript names. */
  readonly names: ReadonlyMap<Type, string>;
  /** The types that `$type` can name. */
  readonly discriminated: ReadonlySet<Type>;

  constructor(described: DescribedSchema) {
    const { descriptor } = described;
    const model = modelOf(descriptor);
    this.described = described;
    this.model = model;
    this.names = new Map(Object.keys(descriptor.types).map((key) => [model.type(key), key]));
    const elements = [
      ...Object.values(descriptor.roots).map(model.element),
      ...[...this.names.keys()].flatMap((type) =>
        leavesOf(bodyOf(type).content).filter((leaf) => leaf.kind === 'element'),
      ),
    ];
    this.discriminated = new Set(
      elements
        .map((element) => this.typesOf(element))
        .flatMap((types, index) => (types.some((type) => type !== elements[index]!.type) ? types : [])),
    );
  }

  /** The types that an element's data can have: its own unless that is abstract, and the complex ones derived from it. */
  typesOf(element: Element): Type[] {
    const { type } = element;
    const derived = type.kind === 'complex' && type !== ANY_TYPE ? variantsOf(this.model, element) : [];
    return [...new Set([type, ...derived])].filter((candidate) => !isAbstract(candidate));
  }
}
