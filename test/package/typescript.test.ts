import { cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { makeTestKeys, writeTestKeys } from '../../scripts/make-test-keys.js';
import { CORE, DOM, SERVER } from './expected.js';
import { copyFixture, generateIn, installed, run } from './installed.js';

const VERSIONS = ['5.4', '6.0', 'latest'];
const SETUPS = {
  ESM: { type: 'module', options: { module: 'nodenext', verbatimModuleSyntax: true } },
  CommonJS: { type: 'commonjs', options: { module: 'nodenext' } },
  bundler: { type: 'module', options: { module: 'esnext', moduleResolution: 'bundler', verbatimModuleSyntax: true } },
  node10: { type: 'commonjs', options: { module: 'commonjs', moduleResolution: 'node10' } },
};
const STRICT = { strict: true, exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true, declaration: true };
const FORMATS = ['ts', 'js'];

const keys = makeTestKeys();
/** By module system and then by format, a folder with generated code, the user's programs and keys. */
const templates = { module: {}, commonjs: {} };
beforeAll(async () => {
  for (const type of Object.keys(templates)) {
    const prepare = async (format) => {
      const folder = (templates[type][format] = await generateIn(installed.app, { type, format }));
      for (const name of ['core.ts', 'dom.ts', 'server.ts']) copyFixture(name, join(folder, 'src'));
      writeTestKeys(folder, 'secret', keys);
    };
    await Promise.all(FORMATS.map(prepare));
  }
});

function tsc(version, folder, files, options) {
  const compilerOptions = { ...STRICT, target: 'es2022', lib: ['es2022'], types: ['node'], ...options };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  return run(folder, 'node', join(installed.compilers, `node_modules/typescript-${version}/bin/tsc`));
}

/** Compiles programs in place, against each format of generated code, and gives the folder of each. */
async function compile(app, version, setup, programs, options) {
  const { type, options: ofSetup } = SETUPS[setup];
  const folder = mkdtempSync(join(app, 'compiled-'));
  for (const format of FORMATS) cpSync(templates[type][format], join(folder, format), { recursive: true });
  const files = FORMATS.flatMap((format) => programs.map((program) => `${format}/src/${program}.ts`));
  await tsc(version, folder, files, { ...ofSetup, ...options });
  return FORMATS.map((format) => join(folder, format));
}

async function expectToWork(app, version, setup, reports, options) {
  for (const folder of await compile(app, version, setup, Object.keys(reports), options)) {
    for (const [program, report] of Object.entries(reports)) {
      expect(JSON.parse(await run(folder, 'node', `src/${program}.js`))).toEqual(report);
    }
  }
}

describe.concurrent.each(VERSIONS)('TypeScript %s', (version) => {
  // TypeScript 6 deprecates node10.
  const setups = Object.keys(SETUPS).filter((setup) => setup !== 'node10' || version === '5.4');
  // The declarations of xmlbuilder2 use a generic Uint8Array, which came with TypeScript 5.7.
  const reports = version === '5.4' ? { server: SERVER } : { server: SERVER, dom: DOM };

  it.each(setups)(`%s: ${Object.keys(reports).join(' and ')} without skipLibCheck`, async (setup) => {
    await expectToWork(installed.app, version, setup, reports, { skipLibCheck: false });
  });

  it.each([
    ['bundler', { lib: ['es2022', 'dom'] }],
    ['CommonJS', { skipLibCheck: true }],
  ])('%s with %j: the core compiles without @types/node, and runs', async (setup, options) => {
    const folders = await compile(installed.appWithoutNodeTypes, version, setup, ['core'], { types: [], ...options });
    const script = "import('./src/core.js').then((core) => core.useCore()).then(JSON.stringify).then(console.log)";
    for (const folder of folders) expect(JSON.parse(await run(folder, 'node', '--eval', script))).toEqual(CORE);
  });

  it('takes a builder from CommonJS where ESM asks for one', async () => {
    const folder = mkdtempSync(join(installed.app, 'mixed-'));
    const start = "import { XmlFlow } from 'xml-flow-gen';";
    writeFileSync(join(folder, 'giver.cts'), `${start} export const flow = XmlFlow.create('a');`);
    const taker =
      "import { flow } from './giver.cjs'; const taken: XmlFlow = flow; console.log(taken instanceof XmlFlow);";
    writeFileSync(join(folder, 'taker.mts'), `${start} ${taker}`);
    await tsc(version, folder, ['taker.mts'], { module: 'nodenext', skipLibCheck: true });
    expect(await run(folder, 'node', 'taker.mjs')).toBe('true\n');
  });
});

it.concurrent.each([
  ['5.4', 'CommonJS'],
  ['latest', 'ESM'],
])('installed from git, with TypeScript %s and %s: every entry compiles and runs', async (version, setup) => {
  await expectToWork(installed.appFromGit, version, setup, { server: SERVER, dom: DOM }, { skipLibCheck: true });
});
