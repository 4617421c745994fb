import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

let count = 0;

/** Writes a schema in the namespace `urn:test`, whose prefix is `t`, and gives its path. */
export function writeSchema(folder: string, declarations: string): string {
  const path = join(folder, `schema-${++count}.xsd`);
  writeFileSync(
    path,
    `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:test" targetNamespace="urn:test"
       elementFormDefault="qualified">${declarations}</xs:schema>`,
  );
  return path;
}

/** An anonymous simple type. */
export const restricted = (base: string, facets: Record<string, string | number | string[]>) =>
  `<xs:simpleType><xs:restriction base="xs:${base}">${Object.entries(facets)
    .flatMap(([facet, values]) => [values].flat().map((value) => `<xs:${facet} value="${value}"/>`))
    .join('')}</xs:restriction></xs:simpleType>`;

export const element = (name: string, inside: string, attributes = '') =>
  `<xs:element name="${name}" ${attributes}>${inside}</xs:element>`;

export const typed = (name: string, type: string, attributes = '') => element(name, '', `type="${type}" ${attributes}`);

export const sequenceType = (particles: string, attributes = '') =>
  `<xs:complexType><xs:sequence>${particles}</xs:sequence>${attributes}</xs:complexType>`;

/** An abstract `t:Shape`, and two types that extend it. */
export const SHAPES = `<xs:complexType name="Shape" abstract="true"/>
  <xs:complexType name="Box"><xs:complexContent><xs:extension base="t:Shape">
    <xs:sequence>${typed('width', 'xs:int')}${typed('height', 'xs:int')}</xs:sequence>
  </xs:extension></xs:complexContent></xs:complexType>
  <xs:complexType name="Circle"><xs:complexContent><xs:extension base="t:Shape">
    <xs:sequence>${typed('radius', 'xs:int')}</xs:sequence>
  </xs:extension></xs:complexContent></xs:complexType>`;
