import type { SchemaFile, SchemaSet } from '../schema-files/schema-set.js';

/** For each namespace, the files that make it up when they are included side by side, with nothing defined twice. */
export function partsByNamespace({ entries, files }: SchemaSet): Map<string, SchemaFile[]> {
  const imported = files.flatMap(({ references }) =>
    references.flatMap(({ node, target }) => (target && node.name === 'import' ? [target] : [])),
  );
  const parts = new Map<string, SchemaFile[]>();
  for (const file of new Set([...entries, ...imported])) {
    const chosen = parts.get(file.targetNamespace) ?? [];
    if (chosen.some((part) => withIncluded(part).has(file))) continue;
    const own = withIncluded(file);
    const others = chosen.filter((part) => !own.has(part));
    // Schemas often bring their own copy of a common one, and the first serves. Entries that clash are the caller's fault.
    if (!entries.includes(file) && repeats(file, others)) continue;
    parts.set(file.targetNamespace, [...others, file]);
  }
  return parts;
}

function withIncluded(file: SchemaFile): Set<SchemaFile> {
  const reached = new Set([file]);
  for (const { references } of reached) {
    for (const { node, target } of references) if (target && node.name !== 'import') reached.add(target);
  }
  return reached;
}

function repeats(file: SchemaFile, parts: readonly SchemaFile[]): boolean {
  if (parts.length === 0) return false;
  const present = new Set(parts.flatMap((part) => [...withIncluded(part)]));
  const defined = new Set([...present].flatMap(definitionsOf));
  const added = [...withIncluded(file)].filter((part) => !present.has(part));
  return added.flatMap(definitionsOf).some((definition) => defined.has(definition));
}

function definitionsOf({ root }: SchemaFile): string[] {
  return root.children.flatMap(({ name, attributes }) =>
    attributes.has('name') ? [`${name} ${attributes.get('name')}`] : [],
  );
}
