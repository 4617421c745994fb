import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

export const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';

/** Writes files into a folder that lasts for one test, and gives a function from their names to their paths. */
export function sandbox(files: Record<string, string | Uint8Array>) {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'xml-flow-gen-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const at = (name: string) => join(folder, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), content);
  }
  return at;
}

/** A schema whose content begins on line 2, with its own namespace as the default one. */
export function schema(namespace: string, content = '', attributes = '') {
  const target = namespace && `targetNamespace="${namespace}" xmlns="${namespace}" elementFormDefault="qualified"`;
  return `<xs:schema ${XS} ${target} ${attributes}>\n${content}\n</xs:schema>`;
}

export const include = (location: string) => `<xs:include schemaLocation="${location}"/>`;

export const importOf = (namespace: string, location?: string) =>
  `<xs:import namespace="${namespace}"${location ? ` schemaLocation="${location}"` : ''}/>`;

export const element = (name: string, type = 'xs:string') => `<xs:element name="${name}" type="${type}"/>`;

export const parentOf = (name: string, children: string, attributes = '') =>
  `<xs:element name="${name}"><xs:complexType><xs:sequence>${children}</xs:sequence>${attributes}</xs:complexType></xs:element>`;
