import { join } from 'node:path';
import { XmlDataError } from 'xml-flow-gen';
import { loadSchema } from 'xml-flow-gen/generator';
import { folderWith } from './folders.js';

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
export const BARE = { indent: false, declaration: false };

export const xsd = (body, attributes = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`;
export const inNamespace = (uri, form = 'qualified') =>
  `xmlns="${uri}" targetNamespace="${uri}" elementFormDefault="${form}"`;
export const element = (name, type = 'xs:string', more = '') => `<xs:element name="${name}" type="${type}" ${more}/>`;
export const complex = (name, content, more = '') =>
  `<xs:element name="${name}"><xs:complexType ${more}>${content}</xs:complexType></xs:element>`;
const group =
  (kind) =>
  (content, more = '') =>
    `<xs:${kind} ${more}>${content}</xs:${kind}>`;
export const [sequence, choice, all] = ['sequence', 'choice', 'all'].map(group);

/** Facets by name; an array repeats one. */
export function restriction(base, facets) {
  const nodes = Object.entries(facets).flatMap(([facet, values]) =>
    [values].flat().map((value) => `<xs:${facet} value="${value}"/>`),
  );
  return `<xs:restriction base="${base}">${nodes.join('')}</xs:restriction>`;
}

/** Builds and parses the root `r` of a schema. `files` are what it imports. */
export async function rootOf(body, attributes = '', files = {}, options = {}) {
  const path = join(folderWith({ 'main.xsd': xsd(body, attributes), ...files }), 'main.xsd');
  const schema = await loadSchema(path, options);
  const flow = (value, buildOptions?) => schema.build({ name: 'r', value }, buildOptions);
  return {
    path,
    schema,
    flow,
    build: (value, buildOptions?) => flow(value, buildOptions).toXml(BARE),
    parse: (xml) => schema.parse(xml).value,
  };
}

/** The issues that an action throws; none if it succeeds. */
export function issuesOf(action) {
  try {
    action();
    return [];
  } catch (error) {
    if (error instanceof XmlDataError) return error.issues;
    throw error;
  }
}

/** Each issue as `path code`. */
export const faultsOf = (action) => issuesOf(action).map(({ path, code }) => `${path} ${code}`.trim());
