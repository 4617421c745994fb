import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { verify } from 'xml-flow-gen/sign';
import { writeTestKeys } from '../../scripts/make-test-keys.js';
import { copyFixture, generateIn, installed, run } from './installed.js';

it('validates and signs from a bundle that leaves out libxml2-wasm and node-forge', async () => {
  const folder = await generateIn(installed.app, { type: 'module', format: 'ts' });
  for (const name of ['core.ts', 'bundled-server.ts']) copyFixture(name, join(folder, 'src'));
  writeTestKeys(folder, 'secret');
  for (const [format, outfile] of [
    ['esm', 'server.mjs'],
    ['cjs', 'server.cjs'],
  ]) {
    await build({
      absWorkingDir: folder,
      entryPoints: ['src/bundled-server.ts'],
      bundle: true,
      platform: 'node',
      external: ['libxml2-wasm', 'node-forge'],
      format,
      outfile,
    });
    const signed = await run(folder, 'node', outfile);
    const { content } = await verify(signed, { trusted: [readFileSync(join(folder, 'ca.pem'))] });
    expect(content).toContain('<price currency="BOB">4500.00</price>');
  }
});
