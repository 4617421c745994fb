// fixtures/v1 is the first release's output for fixtures/order.xsd. Users keep such code, so never generate it again.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { compile } from '../support/compile.js';
import { appWith, PROJECT } from '../support/folders.js';
import { BARE, faultsOf, XSI } from '../support/schemas.js';
import { buildOrder, parseOrder, safeParseOrder, schema, streamOrder, validatorForOrder } from './fixtures/v1/index.js';

const data = {
  '@id': 7,
  $attributes: { '{urn:other}k': 'v' },
  id: 'A',
  party: { $type: 'Firm', name: 'Tea & Co' },
  price: [1.5, null, { $nil: true, unit: 'B' }],
  rate: 0.5,
  tag: [[1, 'B']],
  $items: [{ free: { $any: { $xml: 'x' } } }, { on: '2027-01-15' }],
  note: { $items: ['a ', { b: 'b' }] },
  $any: { $xml: '<x xmlns="urn:other"/>' },
};
const xml =
  `<ns1:order xmlns:ns1="urn:compat" ${XSI} id="7" xmlns:q1="urn:other" q1:k="v"><ns1:version>1.0</ns1:version><id>A</id>` +
  '<ns1:party xsi:type="ns1:Firm"><ns1:name>Tea &amp; Co</ns1:name></ns1:party>' +
  '<ns1:price>1.50</ns1:price><ns1:price xsi:nil="true"/><ns1:price xsi:nil="true" unit="B"/><ns1:rate>0.500</ns1:rate>' +
  '<ns1:tag>1 B</ns1:tag><ns1:free>x</ns1:free><ns1:on>2027-01-15</ns1:on><ns1:note>a <ns1:b>b</ns1:b></ns1:note>' +
  '<x xmlns="urn:other"/></ns1:order>';
const parsed = { ...data, version: '1.0', price: data.price.with(0, { $value: '1.50' }), rate: '0.500' };

it('still builds and checks', () => {
  expect(buildOrder(data).toXml(BARE)).toBe(xml);
  expect(schema.build({ name: 'order', value: parsed }).toXml(BARE)).toBe(xml);
  expect(faultsOf(() => buildOrder({ ...data, id: 'C' }).toXml())).toEqual(['id enumeration']);
  expect(validatorForOrder['~standard'].validate(data)).toEqual({ value: data });
});

it('still reads', async () => {
  expect([parseOrder(xml), safeParseOrder(xml).data, schema.parse(xml).value]).toEqual([parsed, parsed, parsed]);
  const prices = [];
  for await (const price of streamOrder(xml, 'price')) prices.push(price);
  expect(prices).toEqual(parsed.price);
});

it('still compiles', () => {
  const app = appWith();
  cpSync(join(PROJECT, 'test/compatibility/fixtures/v1'), app, { recursive: true });
  expect(compile(app, ['index.ts'], { noEmit: true })).toEqual([]);
});
