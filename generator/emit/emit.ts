import { IndentationText, Project, QuoteKind, type StatementStructures, ts } from 'ts-morph';
import type { DescribedSchema } from '../shape/describe.js';
import { RUNTIME_TYPES } from '../shape/names.js';
import { descriptorConstant } from './emit-descriptor.js';
import { indexStatements, RUNTIME_FUNCTIONS } from './emit-index.js';
import { typeDeclarations } from './emit-types.js';
import { applyFlush } from './layout.js';
import { SchemaView } from './view.js';

/** TypeScript, or JavaScript with declarations as ES modules or as CommonJS. */
export type Dialect = 'ts' | 'esm' | 'cjs';

const RUNTIME = 'xml-flow-gen/codegen/v1';

/** The text of each module by its file name, without a header. */
export function emitModules(described: DescribedSchema, dialect: Dialect): Map<string, string> {
  const view = new SchemaView(described);
  const project = new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    manipulationSettings: { indentationText: IndentationText.TwoSpaces, quoteKind: QuoteKind.Single },
  });
  // One call for each file: adding declarations one by one takes quadratic time.
  const print = (name: string, statements: readonly StatementStructures[]): string =>
    applyFlush(project.createSourceFile(`${name}.ts`, { statements: [...statements] }).getFullText());

  const declarations = typeDeclarations(view);
  const typeNames = declarations.map(({ name }) => name);
  const types = print('types', declarations);
  const index = print('index', indexStatements(view));
  const sources = {
    index: withImports(index, (used) => [
      importOf(RUNTIME, used(RUNTIME_FUNCTIONS), false),
      importOf(RUNTIME, used(RUNTIME_TYPES), true),
      importOf('./descriptor.js', ['descriptor'], false),
      importOf('./types.js', used(typeNames), true),
      "\nexport type * from './types.js';\n",
    ]),
    types: withImports(types, (used) => [importOf(RUNTIME, used(RUNTIME_TYPES), true)]),
    descriptor: `${importOf(RUNTIME, ['SchemaDescriptor'], true)}\n${print('descriptor', [descriptorConstant(described.descriptor)])}`,
  };
  return new Map(Object.entries(sources).flatMap(([name, source]) => filesOf(name, source, dialect)));
}

/** Imports only what the code uses, since an unused import is an error under `noUnusedLocals`. */
function withImports(code: string, imports: (used: (names: readonly string[]) => string[]) => string[]): string {
  // Comments, strings and property names can hold any word.
  const bare = code.replace(/\/\*[^]*?\*\/|'(?:[^'\\]|\\.)*'|[\w$]+\??:/g, ' ');
  const identifiers = new Set(bare.match(/[\p{ID_Continue}$]+/gu));
  const head = imports((names) => names.filter((name) => identifiers.has(name))).join('');
  return head ? `${head}\n${code}` : code;
}

function importOf(from: string, names: readonly string[], typeOnly: boolean): string {
  if (names.length === 0) return '';
  const list =
    names.join(', ').length > 70 ? `{\n${names.map((name) => `  ${name},\n`).join('')}}` : `{ ${names.join(', ')} }`;
  return `import ${typeOnly ? 'type ' : ''}${list} from '${from}';\n`;
}

function filesOf(name: string, source: string, dialect: Dialect): [string, string][] {
  if (dialect === 'ts') return [[`${name}.ts`, source]];
  if (name === 'types') return [['types.d.ts', source]];
  const module = dialect === 'cjs' ? ts.ModuleKind.CommonJS : ts.ModuleKind.ES2022;
  const options = { compilerOptions: { module, target: ts.ScriptTarget.ES2022, newLine: ts.NewLineKind.LineFeed } };
  const script: [string, string] = [`${name}.js`, ts.transpileModule(source, options).outputText];
  return name === 'index' ? [script, ['index.d.ts', ts.transpileDeclaration(source, options).outputText]] : [script];
}
