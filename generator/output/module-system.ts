import { readFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';

/** What Node takes a `.js` file in a folder for. With no package.json at all, it goes by the file's syntax. */
export async function moduleSystemOf(folder: string): Promise<'esm' | 'cjs'> {
  for (let at = resolve(folder); ; at = dirname(at)) {
    const manifest = await readFile(join(at, 'package.json'), 'utf8').catch(() => undefined);
    if (manifest !== undefined) return /"type"\s*:\s*"module"/.test(manifest) ? 'esm' : 'cjs';
    if (dirname(at) === at) return 'esm';
  }
}
