// Whether time stays in line with size on the inputs that make validators quadratic or worse.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadSchema } from 'xml-flow-gen/generator';
import { race } from './measure.js';
import { within } from './report.js';
import { APP } from './workspace.js';

const path = join(APP, 'hard.xsd');
writeFileSync(
  path,
  `<schema xmlns="http://www.w3.org/2001/XMLSchema">
    <element name="counted"><complexType><sequence maxOccurs="50000"><choice maxOccurs="50000">
      <element name="a" type="int" maxOccurs="50000"/>
      <sequence maxOccurs="50000"><element name="b" type="int"/><element name="c" type="int" minOccurs="0"/></sequence>
    </choice></sequence></complexType></element>
    <element name="patterned"><simpleType><restriction base="string"><pattern value="(([0-9]{0,3},?)*)+x"/></restriction></simpleType></element>
  </schema>`,
);
const schema = await loadSchema(path);

async function compare(title, documentOf, expected) {
  const [small, large] = [5000, 50_000].map((size) => Buffer.from(documentOf(size)).toString());
  if (schema.safeParse(large).success !== expected) throw new Error(`The wrong verdict on ${title}.`);
  const times = await race({ small: () => schema.safeParse(small), large: () => schema.safeParse(large) });
  within(`${title}, each of 50,000`, 'each of 5,000', times.large / 50_000, times.small / 5000);
}

await compare(
  'elements under nested counted choices',
  (size) => `<counted>${'<a>1</a><a>2</a><b>3</b><c>4</c>'.repeat(size / 4)}</counted>`,
  true,
);
await compare('characters against nested quantifiers', (size) => `<patterned>${'1'.repeat(size)}</patterned>`, false);
