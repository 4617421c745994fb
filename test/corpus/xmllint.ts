import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { folderWith } from '../support/folders.js';
import { corpusPath, manifestOf } from './corpus.js';

/** What xmllint finds wrong with the document: nothing, if it is valid. */
export function schemaFaults(xml: string | Buffer, set: string, schema: string): string {
  const entries = Object.entries<string>(manifestOf(set).map).map(
    ([url, file]) => `<uri name="${url}" uri="${pathToFileURL(corpusPath(set, file))}"/>`,
  );
  const catalog = `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries.join('')}</catalog>`;
  const env = { ...process.env, XML_CATALOG_FILES: join(folderWith({ 'catalog.xml': catalog }), 'catalog.xml') };
  const flags = ['--noout', '--nonet', '--schema', corpusPath(set, schema), '-'];
  const { status, stderr, error } = spawnSync('xmllint', flags, { env, input: xml });
  return status === 0 ? '' : `${error ?? stderr}`;
}
