import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));

const root = mkdtempSync(join(tmpdir(), 'xml-flow-gen-'));
afterAll(() => rmSync(root, { recursive: true, force: true }));

/** A new folder with these files. It has a parent of its own, since imports are also searched for there. */
export function folderWith(files = {}) {
  const folder = join(mkdtempSync(join(root, 'case-')), 'año');
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A user's project with the built package, and these others, installed in it. */
export function appWith(files = {}, packages = []) {
  const folder = folderWith({ 'package.json': '{"type":"module"}', ...files });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(PROJECT, join(folder, 'node_modules/xml-flow-gen'), 'junction');
  for (const name of packages)
    symlinkSync(join(PROJECT, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
  return folder;
}
