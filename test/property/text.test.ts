import fc from 'fast-check';
import { XmlDocument } from 'libxml2-wasm';
import { expect, it } from 'vitest';
import { Node, StreamDriver, XmlFlow } from 'xml-flow-gen';
import { DomDriver } from 'xml-flow-gen/dom';
import { rootOf } from '../support/schemas.js';

const awkward = fc.constantFrom(
  ...'&<>"\' \t\n\r\u0080\u0085\u00a0\u2028€ñ\uFEFF\uFFFD',
  '\r\n',
  ']]>',
  '&amp;',
  'AT&T;',
  '&#10;',
  '<!--',
  '$&',
);
const anyCharacter = fc
  .integer({ min: 0x20, max: 0x10ffff })
  .filter((code) => code < 0xd800 || (code > 0xdfff && code !== 0xfffe && code !== 0xffff));
const text = fc.string({
  unit: fc.oneof(
    awkward,
    anyCharacter.map((code) => String.fromCodePoint(code)),
  ),
  maxLength: 30,
});

const { flow, parse } = await rootOf(
  `<xs:element name="r"><xs:complexType><xs:sequence><xs:element name="e"><xs:complexType><xs:simpleContent><xs:extension base="xs:string">
    <xs:attribute name="a" type="xs:string"/>
  </xs:extension></xs:simpleContent></xs:complexType></xs:element></xs:sequence></xs:complexType></xs:element>`,
);
const builders = {
  fluent: (value, a) => XmlFlow.create('r').body({ e: Node.create().value(value).attributes({ a }) }),
  typed: ($value, a) => flow({ e: { $value, a } }),
};

function readByLibxml2(bytes, encoding) {
  // This build of libxml2 has no converter for windows-1252, so ICU's table decodes it.
  const isWindows = encoding === 'windows-1252';
  const input = isWindows
    ? Buffer.from(new TextDecoder(encoding).decode(bytes, { stream: true }).replace(encoding, 'UTF-8'))
    : bytes;
  const document = XmlDocument.fromBuffer(input);
  // The binding would drop a U+FEFF at the start of a string.
  const read = ['/r/e', '/r/e/@a'].map((path) => document.eval(`concat('|', ${path})`).slice(1));
  document.dispose();
  return read;
}

it.each(['UTF-8', 'ISO-8859-1', 'windows-1252'])('any text reads back identical in %s', (encoding) => {
  fc.assert(
    fc.property(text, text, (value, attribute) => {
      for (const builder of Object.values(builders)) {
        for (const driver of [new StreamDriver(), new DomDriver()]) {
          for (const indent of [true, false]) {
            const bytes = builder(value, attribute).useDriver(driver).toBytes({ encoding, indent });
            expect(readByLibxml2(bytes, encoding)).toEqual([value, attribute]);
            expect(parse(bytes)).toEqual({ e: { $value: value, a: attribute } });
          }
        }
      }
    }),
    { seed: 1252, numRuns: 150 },
  );
});
