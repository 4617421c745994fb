import { join } from 'node:path';
import { expect, it } from 'vitest';
import { generate } from 'xml-flow-gen/generator';
import { compile } from '../support/compile.js';
import { appWith } from '../support/folders.js';
import { corpusEntries, corpusSets } from './corpus.js';

it.each(corpusSets())('%s generates in one call, and what it parses is typed as valid input', async (set) => {
  const app = appWith({ 'main.ts': "import { schema } from './out/index.js';\nschema.build(schema.parse(''));" });
  await generate(
    corpusEntries([set]).map(({ path }) => path),
    { output: join(app, 'out') },
  );
  expect(compile(app, ['main.ts'], { noEmit: true })).toEqual([]);
});
