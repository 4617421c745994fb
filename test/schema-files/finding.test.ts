import { symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { readSchemaSet } from '../../runtime/schema-files/read-schema-set.js';
import { element, importOf, include, sandbox, schema } from './sandbox.js';

const URL_B = 'https://example.invalid/v2/b.xsd';
const B = schema('urn:b');
const otherB = (name: string) => schema('urn:b', element(name));

/** What the last reference of main/a.xsd leads to: a path within the sandbox, or the advice. */
async function find(references: string, files: Record<string, string>, options?: (at) => object) {
  const at = sandbox({ 'main/a.xsd': schema('urn:a', references), ...files });
  const notices: string[] = [];
  const set = await readSchemaSet([at('main/a.xsd')], { ...options?.(at), onNotice: (text) => notices.push(text) });
  const reference = set.entries[0].references.at(-1);
  const found = reference.target?.path.slice(at('').length + 1).replaceAll('\\', '/');
  return { found, advice: reference.advice, notices, set };
}

describe('a location as written', () => {
  test.each(['../año 1/b.xsd', '..\\año 1\\b.xsd', '../AÑO 1/B.XSD', '../a%C3%B1o%201/b.xsd', '../an\u0303o 1/b.xsd'])(
    'is found as %s',
    async (location) => {
      expect(await find(importOf('urn:b', location), { 'año 1/b.xsd': B })).toMatchObject({
        found: expect.stringMatching(/^a.+o 1\/b\.xsd$/i),
        notices: [],
      });
    },
  );

  test('may be a file: URL', async () => {
    const far = sandbox({ 'año/b.xsd': B })('año/b.xsd');
    const { set } = await find(importOf('urn:b', pathToFileURL(far).href), {});
    expect(set.entries[0].references[0].target.path).toBe(far);
  });

  test('is loaded once through cycles, detours and links', async () => {
    const references = ['b.xsd', 'x/../b.xsd', 'link/b.xsd'].map((location) => importOf('urn:b', location));
    const at = sandbox({
      'a.xsd': schema('urn:a', references.join('')),
      'b.xsd': schema('urn:b', importOf('urn:a', 'a.xsd')),
    });
    symlinkSync(at('.'), at('link'), 'junction');
    const { entries, files } = await readSchemaSet([at('a.xsd'), at('link/a.xsd')]);
    expect(entries).toHaveLength(1);
    expect(files.filter((file) => !file.builtIn).map((file) => file.path)).toEqual([at('a.xsd'), at('b.xsd')]);
    expect(files[1].references[0].target).toBe(entries[0]);
  });

  test('must have a namespace that fits', async () => {
    const files = { 'main/b.xsd': B, 'main/none.xsd': schema('') };
    await expect(find(include('b.xsd'), files)).rejects.toThrow(
      /a\.xsd:2:1: <include> needs .*urn:a.*b\.xsd has .*urn:b/,
    );
    await expect(find(importOf('urn:c', 'b.xsd'), files)).rejects.toThrow(/a\.xsd:2:1: this import is for .*urn:c/);
    expect((await find(include('none.xsd'), files)).found).toBe('main/none.xsd');
  });
});

describe('a map', () => {
  test.each([URL_B, 'urn:b'])('by %s wins over a search', async (key) => {
    const files = { 'main/b.xsd': B, 'chosen.xsd': B };
    const { found } = await find(importOf('urn:b', URL_B), files, (at) => ({ map: { [key]: at('chosen.xsd') } }));
    expect(found).toBe('chosen.xsd');
  });

  test('to nothing is an error', async () => {
    await expect(find(importOf('urn:b'), {}, () => ({ map: { 'urn:b': 'gone.xsd' } }))).rejects.toThrow(
      /mapped to gone\.xsd/,
    );
  });
});

describe('a catalog', () => {
  const catalog = (rules: string) =>
    `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">\n${rules}</catalog>`;
  const withRules = (rules: string) =>
    find(
      importOf('urn:b', URL_B),
      {
        'main/b.xsd': B,
        'lib/v2/b.xsd': B,
        'catalog.xml': catalog(rules),
        'lib/next.xml': catalog('<nextCatalog catalog="../catalog.xml"/><uri name="urn:b" uri="v2/b.xsd"/>'),
      },
      (at) => ({ catalog: at('catalog.xml') }),
    );

  test.each([
    `<system systemId="${URL_B}" uri="lib/v2/b.xsd"/>`,
    '<public publicId="urn:b" uri="lib/v2/b.xsd"/>',
    '<group xml:base="lib/"><uri name="urn:b" uri="v2/b.xsd"/></group>',
    '<rewriteURI uriStartString="https://example.invalid/" rewritePrefix="lib/"/>',
    '<systemSuffix systemIdSuffix="b.xsd" uri="main/b.xsd"/><systemSuffix systemIdSuffix="/v2/b.xsd" uri="lib/v2/b.xsd"/>',
    '<nextCatalog catalog="lib/next.xml"/>',
  ])('follows %s', async (rules) => {
    expect((await withRules(rules)).found).toBe('lib/v2/b.xsd');
  });

  test('names its own faults', async () => {
    await expect(withRules('<uri name="urn:b" uri="gone.xsd"/>')).rejects.toThrow(/catalog\.xml:2:1: .*gone\.xsd/);
    await expect(withRules('<uri name="urn:b"/>')).rejects.toThrow(/catalog\.xml:2:1: <uri> needs the attribute uri/);
  });
});

describe('a search', () => {
  test.each([
    ['by name', URL_B, { 'main/deep/B.xsd': B, 'main/c.xsd': otherB('c') }, 'main/deep/B.xsd'],
    ['by namespace', undefined, { 'side/any.xsd': B, 'main/broken.xsd': '<' }, 'side/any.xsd'],
    ['a renamed file', URL_B, { 'main/b.xsd': schema('urn:other'), 'main/renamed.xsd': B }, 'main/renamed.xsd'],
    ['a moved file', '../../lib/b.xsd', { 'main/b.xsd': B }, 'main/b.xsd'],
    ['the folder before its parent', URL_B, { 'main/b.xsd': B, 'v2/b.xsd': otherB('x') }, 'main/b.xsd'],
    ['the longest common tail', URL_B, { 'v1/b.xsd': B, 'v2/b.xsd': otherB('x') }, 'v2/b.xsd'],
    ['the nearest of equal copies', URL_B, { 'x/y/b.xsd': B, 'z/b.xsd': B.replaceAll('\n', '\r\n') }, 'z/b.xsd'],
    [
      'the file that includes the rest',
      undefined,
      { 'b.xsd': B, 'top.xsd': schema('urn:b', include('b.xsd')) },
      'top.xsd',
    ],
  ])('finds %s, and says so', async (_, location, files, expected) => {
    const { found, notices } = await find(importOf('urn:b', location), files);
    expect(found).toBe(expected);
    expect(notices).toEqual([expect.stringContaining(`for ${location ?? 'urn:b'}`)]);
  });

  test('prefers a file that is loaded anyway, also by a later reference or as an entry', async () => {
    const at = sandbox({
      'a.xsd': schema('urn:a', importOf('urn:b') + importOf('urn:b', 'two.xsd')),
      'c.xsd': schema('urn:c', importOf('urn:b')),
      'one.xsd': otherB('one'),
      'two.xsd': otherB('two'),
    });
    const firstImport = async (...names) => (await readSchemaSet(names.map(at))).entries[0].references[0].target.path;
    expect(await firstImport('a.xsd')).toBe(at('two.xsd'));
    expect(await firstImport('c.xsd', 'one.xsd')).toBe(at('one.xsd'));
  });

  test('does not choose between files that differ', async () => {
    const { found, advice } = await find(importOf('urn:b'), { 'one.xsd': otherB('one'), 'two.xsd': otherB('two') });
    expect(found).toBeUndefined();
    expect(advice).toMatch(/ambiguous.*one\.xsd.*two\.xsd.*--map "urn:b=/);
  });

  test('leaves a missing import open, and refuses a missing include', async () => {
    const { advice } = await find(importOf('urn:b', URL_B), { 'node_modules/b.xsd': B });
    expect(advice).toContain(`--map "${URL_B}=<file>", or --fetch`);
    await expect(find(include('gone.xsd'), {})).rejects.toThrow(
      /a\.xsd:2:1: cannot include .*--map "gone\.xsd=<file>"/,
    );
  });

  test('stays out of the rest of the temporary folder', async () => {
    sandbox({ 'stray.xsd': schema('urn:stray') });
    const { entries } = await readSchemaSet([sandbox({ 'a.xsd': schema('', importOf('urn:stray')) })('a.xsd')]);
    expect(entries[0].references[0].target).toBeUndefined();
  });
});

test('the xml: attributes are built in unless a file is named', async () => {
  const namespace = 'http://www.w3.org/XML/1998/namespace';
  const builtIn = await find(importOf(namespace, 'https://example.invalid/xml.xsd'), {});
  expect(builtIn.set.entries[0].references[0].target).toMatchObject({ builtIn: true, targetNamespace: namespace });

  const own = `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="${namespace}"/>`;
  const named = await find(importOf(namespace, 'xml.xsd') + importOf(namespace), { 'main/xml.xsd': own });
  expect(named.found).toBe('main/xml.xsd');
  expect(named.set.files).toHaveLength(2);
});
