// One JSON Schema for the input of each root.
import { SchemaView } from '../emit/view.js';
import type { DescribedSchema } from '../shape/describe.js';
import { Definitions } from './definitions.js';
import { ElementSchemas } from './element-schemas.js';
import { described } from './keywords.js';

/** Windows keeps these for devices, whatever follows the dot. */
const DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)$/i;

/** The text of each file by its name. `header` gives the comment that marks a file as generated. */
export function jsonSchemaFiles(schema: DescribedSchema, header: (file: string) => string): Map<string, string> {
  const view = new SchemaView(schema);
  const definitions = new Definitions();
  const elements = new ElementSchemas(view, definitions);
  return new Map(
    [...fileNames([...schema.roots.keys()])].map(([key, file]) => {
      const root = view.model.element(view.model.root(key));
      const document = {
        $comment: header(file),
        $schema: 'https://json-schema.org/draft/2020-12/schema',
        title: root.name.local,
      };
      // The root's own keywords may have a comment too, which must not take the header's place.
      const body = definitions.complete(() => described(elements.of(root), [schema.roots.get(key)!.documentation]));
      return [file, `${JSON.stringify({ ...document, ...body, $comment: document.$comment }, undefined, 2)}\n`];
    }),
  );
}

/** By root. Names that only differ in case, which many disks ignore, are numbered: no root's key has a hyphen. */
function fileNames(keys: readonly string[]): Map<string, string> {
  const counts = new Map<string, number>();
  return new Map(
    keys.toSorted().map((key) => {
      const folded = key.normalize().toUpperCase().toLowerCase();
      const count = (counts.get(folded) ?? Number(DEVICE.test(key))) + 1;
      counts.set(folded, count);
      return [key, `${key}${count > 1 ? `-${count}` : ''}.schema.json`];
    }),
  );
}
