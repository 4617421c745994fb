import { exampleCode } from '../../example/example-code.js';
import { defineCommand } from '../command.js';
import { inDocument } from '../describe-failure.js';
import { nameOf, onlyDocumentOf, readDocument } from '../input.js';
import { OUTPUT_FLAG, writeResult } from '../output.js';
import { SCHEMA_FLAGS, schemaArguments, SHAPE_FLAGS } from '../schema-flags.js';

export const command = defineCommand({
  usage: ['example <schema> [document | -] [options]'],
  description: 'Prints a program that builds the document, or else the smallest valid one.',
  flags: {
    ...OUTPUT_FLAG,
    'import-from': { value: 'path', help: 'unless given, ./src/generated/index.js' },
    unsigned: { help: "leaves out the document's signatures" },
    ...SHAPE_FLAGS,
    ...SCHEMA_FLAGS,
  },
  examples: [
    'example invoice.xsd',
    'example invoice.xsd sample.xml --unsigned -o first-invoice.ts',
    'example saft.xsd --root AuditFile --import-from ./saft/index.js',
  ],
  async run([schema, ...operands], flags, terminal) {
    const [paths, options] = await schemaArguments(schema, flags, terminal);
    const source = operands.length > 0 ? onlyDocumentOf(operands, terminal) : undefined;
    const document = source === undefined ? undefined : await readDocument(source, terminal);
    terminal.progress('Reading schemas');
    const write = (): Promise<string> =>
      exampleCode(paths, { ...options, document, importFrom: flags['import-from'], unsigned: flags.unsigned });
    await writeResult(await (source ? inDocument(nameOf(source), write) : write()), flags.output, terminal);
  },
});
