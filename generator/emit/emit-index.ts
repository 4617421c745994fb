// index.ts: thin, typed functions for each root.
import { type FunctionDeclarationStructure, type StatementStructures, StructureKind } from 'ts-morph';
import { exportedConstant } from './emit-descriptor.js';
import { rootType } from './emit-types.js';
import { commentText, stringLiteral } from './source-text.js';
import type { SchemaView } from './view.js';

export const RUNTIME_FUNCTIONS = ['build', 'createSchema', 'createStreamer', 'createValidator', 'parse', 'safeParse'];

export function indexStatements(view: SchemaView): StatementStructures[] {
  return [
    ...[...view.described.roots.keys()].flatMap((key) => rootStatements(key, view)),
    exportedConstant(
      'schema',
      'Schema<RootDocument, RootDocumentInput>',
      '/* @__PURE__ */ createSchema(descriptor)',
      'Reads and builds a document of any root.',
    ),
  ];
}

function rootStatements(key: string, view: SchemaView): StatementStructures[] {
  const [data, input] = [rootType(key, 'output', view), rootType(key, 'input', view)];
  const tag = `\`<${view.model.name(view.model.root(key).element).local}>\``;
  const root = `descriptor, ${stringLiteral(key)}`;
  const declare = (
    verb: string,
    parameters: Record<string, string>,
    returnType: string,
    comment: string,
  ): FunctionDeclarationStructure => {
    const names = Object.keys(parameters).map((name) => name.replace('?', ''));
    return {
      kind: StructureKind.Function,
      isExported: true,
      name: verb + key,
      docs: [commentText([comment])],
      parameters: Object.entries(parameters).map(([name, type], index) => ({
        name: names[index]!,
        type,
        hasQuestionToken: name.endsWith('?'),
      })),
      returnType,
      statements: [`return ${verb}(${root}, ${names.join(', ')});`],
    };
  };
  const reading = { xml: 'XmlInput', 'options?': 'ParseOptions' };
  const { documentation = '' } = view.described.roots.get(key)!;
  return [
    declare(
      'build',
      { data: input, 'options?': 'BuildOptions' },
      'XmlFlow',
      `Builds ${tag}. The data is checked when the output is asked for.\n${documentation}`.trim(),
    ),
    declare('parse', reading, data, `Reads ${tag}, or throws an \`XmlDataError\` that lists every fault.`),
    declare(
      'safeParse',
      reading,
      `SafeParseResult<${data}>`,
      `Reads as much of ${tag} as can be read, and lists the faults instead of throwing.`,
    ),
    exportedConstant(
      `stream${key}`,
      `Streamer<${data}>`,
      `/* @__PURE__ */ createStreamer<${data}>(${root})`,
      `Gives the elements at a dot-separated path in ${tag} one by one, in flat memory.`,
    ),
    exportedConstant(
      `validatorFor${key}`,
      `Validator<${input}>`,
      `/* @__PURE__ */ createValidator<${input}>(${root})`,
      `A Standard Schema for the data of ${tag}.`,
    ),
  ];
}
