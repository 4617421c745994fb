import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { runInChromium } from './chromium.js';
import { CORE } from './expected.js';
import { copyFixture, generateIn, installed } from './installed.js';

const policyWith = (scripts) => `default-src 'none'; connect-src 'self'; script-src ${scripts}`;

async function bundle(setup) {
  const folder = await generateIn(installed.appWithoutNodeTypes, setup);
  for (const name of ['core.ts', 'page.mjs']) copyFixture(name, join(folder, 'src'));
  const { outputFiles, warnings } = await build({
    absWorkingDir: folder,
    entryPoints: ['src/page.mjs'],
    bundle: true,
    minify: true,
    platform: 'browser',
    format: 'esm',
    write: false,
  });
  expect(warnings).toEqual([]);
  return { script: outputFiles[0].text, folder };
}

it.for([
  { type: 'module', format: 'ts' },
  { type: 'commonjs', format: 'js' },
])('builds and parses where eval is forbidden, from $format as $type', async (setup, { signal }) => {
  const { script, folder } = await bundle(setup);
  // The one violation is the page's own try, which shows that the policy bites.
  expect(await runInChromium(script, { policy: policyWith("'self'"), folder, signal })).toEqual({
    core: CORE,
    evalOutcome: 'EvalError',
    violations: ['eval'],
  });
});

it('can use eval on the same page where the policy allows it', async ({ signal }) => {
  const { script, folder } = await bundle({ type: 'module', format: 'js' });
  expect(await runInChromium(script, { policy: policyWith("'self' 'unsafe-eval'"), folder, signal })).toEqual({
    core: CORE,
    evalOutcome: 'allowed',
    violations: [],
  });
});
