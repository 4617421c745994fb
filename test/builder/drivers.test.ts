import { describe, expect, it } from 'vitest';
import { Node, StreamDriver, XmlFlow } from 'xml-flow-gen';
import { DomDriver } from 'xml-flow-gen/dom';
import { buildInvoice } from '../../generated/index.js';
import { invoiceWith, lines } from '../support/invoice.js';
import { BARE } from '../support/schemas.js';

const builders = {
  typed: () => buildInvoice(invoiceWith([...lines(3)])),
  fluent: () =>
    XmlFlow.create('r')
      .namespaces({ '': 'urn:d', p: 'urn:p' })
      .body({
        'p:a': Node.create().value('AT&T; &amp;').attributes({ 'p:b': '\t&lt;', 'xml:lang': 'es' }),
        n: null,
        e: '',
        x: { $xml: '<y><!--c--><?pi d?></y>' },
      }),
};

describe.each(Object.entries(builders))('a %s builder', (_, builder) => {
  class Subclass extends StreamDriver {}

  it.each([true, false])('gives one document through every driver (indent: %s)', (indent) => {
    const expected = builder().toXml({ indent });
    for (const driver of [new DomDriver(), new StreamDriver(), new Subclass()]) {
      expect(builder().useDriver(driver).toXml({ indent })).toBe(expected);
    }
    expect(builder().useDriver(new DomDriver()).useStreamMode().toXml({ indent })).toBe(expected);
  });
});

it('hands over a DOM with the true values and namespaces', () => {
  const driver = new DomDriver();
  expect(() => driver.document).toThrow(/no document yet/);
  builders.fluent().useDriver(driver).toXml(BARE);
  const { node } = driver.document.root().first();
  expect([node.namespaceURI, node.textContent, node.getAttributeNS('urn:p', 'b')]).toEqual([
    'urn:p',
    'AT&T; &amp;',
    '\t&lt;',
  ]);
});

it("plugs in a user's driver", () => {
  const events = [];
  const driver = {
    startElement: (name, attributes) => events.push(name, attributes),
    text: (text) => events.push(text),
    endElement: () => events.push('/'),
    endDocument: () => JSON.stringify(events),
  };
  const output = XmlFlow.create('r').attributes({ a: '"' }).body({ b: '<' }).useDriver(driver).toXml(BARE);
  expect(JSON.parse(output)).toEqual(['r', { a: '"' }, 'b', {}, '<', '/', '/']);
  expect(() => XmlFlow.create('r').useDriver(DomDriver)).toThrow(/has no startElement/);
});

it('streams through a driver that flushes', async () => {
  class Shouting extends StreamDriver {
    text(text) {
      super.text(text.toUpperCase());
    }
  }
  const items = Array(5000).fill('abc');
  const chunks = [];
  for await (const chunk of XmlFlow.create('r').body({ items }).useDriver(new Shouting()).toStream(BARE))
    chunks.push(chunk);
  expect(chunks.length).toBeGreaterThan(2);
  expect(Buffer.concat(chunks).toString()).toBe(`<r>${'<items>ABC</items>'.repeat(5000)}</r>`);
});
