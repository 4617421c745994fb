import { XmlFlow } from '../builder/xml-flow.js';
import type { SchemaDescriptor } from '../model/descriptor.js';
import { modelOf } from '../model/model.js';
import { type BuildOptions, typedSource } from '../write/typed-source.js';

export function build(descriptor: SchemaDescriptor, root: string, data: unknown, options: BuildOptions = {}): XmlFlow {
  const model = modelOf(descriptor);
  return XmlFlow.from(typedSource(model, model.root(root), data, options));
}
