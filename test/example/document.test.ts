import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { loadSchema } from 'xml-flow-gen/generator';
import { buildInvoice } from '../../generated/index.js';
import { exampleCode } from '../../generator/example/example-code.js';
import { sign } from '../sign/setting.js';
import { PROJECT } from '../support/folders.js';
import { element, sequenceType, typed, writeSchema } from './schemas.js';
import { Workbench } from './workbench.js';

const bench = new Workbench();
afterAll(() => bench.remove());

const weight = `<xs:complexType><xs:simpleContent><xs:extension base="xs:double">
  <xs:attribute name="unit"/></xs:extension></xs:simpleContent></xs:complexType>`;
const many = 'minOccurs="0" maxOccurs="unbounded"';
const path = writeSchema(
  bench.folder,
  element(
    'notes',
    sequenceType(
      typed('text', 'xs:string', many) +
        typed('__proto__', 'xs:string', 'minOccurs="0"') +
        element('weight', weight, many),
    ),
  ) + typed('other', 'xs:int'),
);

/** Sees that the code compiles and builds the same data again. */
async function rebuilt(xml: string, encoding: BufferEncoding = 'utf8') {
  const document = Buffer.from(xml, encoding);
  const { file, code } = await (await bench.project(path))({ document });
  const [schema, printed] = [await loadSchema(path), await bench.run(file)];
  expect(schema.parse(printed)).toEqual(schema.parse(document));
  expect(bench.compilerErrors([file])).toEqual([]);
  return { code, printed };
}

test('the root of the document decides', async () => {
  expect((await rebuilt('<other xmlns="urn:test">7</other>')).code).toContain('buildOther(7)');
});

test('text stays text, whatever it holds', async () => {
  const texts = [
    "'); throw 1; ('",
    '${1} `a` \\n \\',
    'a\n${1} `b` \\${2} \\n\t\'"&#13;\n\\',
    '\u2028\u202E */ 😀',
    '',
  ];
  const children = texts.map((text) => `<text>${text}</text>`).join('');
  const { code, printed } = await rebuilt(`<notes xmlns="urn:test">${children}<__proto__>own</__proto__></notes>`);
  expect(printed).toContain('<__proto__>own</__proto__>');
  expect(code).not.toMatch(/[\r\u2028\u202E]/);
});

test('a value without attributes is given bare', async () => {
  const { code } = await rebuilt('<notes xmlns="urn:test"><weight>-0</weight><weight unit="g">INF</weight></notes>');
  expect(code).toContain("weight: [-0, { $value: 'INF', unit: 'g' }]");
});

test("the root's prefix and the schema hint are kept, in any encoding", async () => {
  const { printed } = await rebuilt(
    `<?xml version="1.0" encoding="ISO-8859-1"?><!DOCTYPE n:notes>
    <n:notes xmlns:n="urn:test" xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:schemaLocation="urn:test año.xsd"/>`,
    'latin1',
  );
  expect(printed).toMatch(/<n:notes [^>]*xsi:schemaLocation="urn:test año.xsd"/);
});

test('thousands of items compile', async () => {
  const weights = Array.from({ length: 3000 }, (_, index) => `<weight unit="u${index}">${index}</weight>`);
  const { printed } = await rebuilt(`<notes xmlns="urn:test">${weights.join('')}</notes>`);
  expect(printed).toContain('unit="u2999"');
});

test('a document that breaks the schema is refused with its faults', async () => {
  const document = Buffer.from('<notes xmlns="urn:test"><weight>heavy</weight></notes>');
  await expect(exampleCode(path, { document })).rejects.toMatchObject({ issues: [{ path: 'weight[0]', line: 1 }] });
});

test('a signature is repeated with a notice, or left out on request', async () => {
  const invoice = { id: 'F-2027-001', discount: null, line: [{ name: 'Tea', price: { $value: 1, currency: 'EUR' } }] };
  const document = await sign(buildInvoice(invoice).toBytes());
  const notices = [];
  const code = (unsigned) =>
    exampleCode(join(PROJECT, 'schemas/invoice.xsd'), { document, unsigned, onNotice: (text) => notices.push(text) });
  expect(await code(true)).not.toContain('Signature');
  expect(notices).toEqual([]);
  expect(await code(false)).toContain('SignatureValue');
  expect(notices).toEqual([expect.stringContaining('--unsigned')]);
});
