#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { XmlFlowError } from '../../runtime/errors.js';
import { generate } from '../generate.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    output: { type: 'string', short: 'o' },
    format: { type: 'string' },
    root: { type: 'string', multiple: true },
  },
});
try {
  const format = values.format as 'ts' | 'js' | undefined;
  await generate(positionals, { output: values.output ?? '', format, roots: values.root, onWarning: console.error });
} catch (error) {
  if (!(error instanceof XmlFlowError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
