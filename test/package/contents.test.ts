import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import { installed, run } from './installed.js';

const { app, appFromGit, clone, tarball } = installed;

function filesIn(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path, 'utf8')]));
}
const packageIn = (project) => filesIn(join(project, 'node_modules/xml-flow-gen'));

describe.concurrent('the package', () => {
  it('passes publint', async () => {
    expect(await run(clone, 'npx', 'publint', 'run', tarball, '--strict', '--level', 'warning')).toContain('All good');
  });

  it('passes are-the-types-wrong', async () => {
    expect(await run(clone, 'npx', 'attw', tarball, '--no-definitely-typed')).toContain('No problems found');
  });

  it('holds nothing that an earlier build left', () => {
    const paths = Object.keys(packageIn(app));
    expect(paths).toContain('dist/runtime/index.js');
    expect(paths.filter((path) => path.includes('stale'))).toEqual([]);
  });

  it('is the same from a git URL as from npm pack', () => {
    expect(packageIn(appFromGit)).toEqual(packageIn(app));
  });

  it('is built with an executable command', () => {
    const { bin } = JSON.parse(readFileSync(join(clone, 'package.json'), 'utf8'));
    expect(statSync(join(clone, bin['xml-flow-gen'])).mode & 0o111).toBe(0o111);
  });

  it('installs no script that could build or download something', () => {
    const { packages } = JSON.parse(readFileSync(join(app, 'package-lock.json'), 'utf8'));
    expect(Object.keys(packages).filter((name) => packages[name].hasInstallScript)).toEqual([]);
  });

  it('has a lock file that names no registry', () => {
    const { packages } = JSON.parse(readFileSync(join(clone, 'package-lock.json'), 'utf8'));
    expect(Object.keys(packages).filter((name) => packages[name].resolved)).toEqual([]);
  });
});
