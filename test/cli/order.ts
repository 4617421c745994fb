// A small schema with a document of it.
import { element, parentOf, schema } from '../schema-files/sandbox.js';

const optional = (name, type) => `<xs:element name="${name}" type="${type}" minOccurs="0"/>`;

export const ORDER_XSD = schema(
  'urn:order',
  parentOf(
    'order',
    element('name') +
      element('total', 'Amount') +
      optional('count', 'xs:integer') +
      optional('ratio', 'xs:double') +
      optional('day', 'xs:date') +
      optional('at', 'xs:dateTime'),
    '<xs:attribute name="Id" type="xs:string"/>',
  ) +
    '<xs:simpleType name="Amount"><xs:restriction base="xs:decimal"><xs:fractionDigits value="2"/></xs:restriction></xs:simpleType>',
);

export const ORDER_XML = `<order xmlns="urn:order">
  <name>Año €</name>
  <total>10.50</total>
</order>`;

export const ORDER_FILES = { 'order.xsd': ORDER_XSD, 'order.xml': ORDER_XML };
