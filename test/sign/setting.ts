import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { loadCredential, SignatureError, XmlSigner, type SignerOptions } from 'xml-flow-gen/sign';
import { makeTestKeys } from '../../scripts/make-test-keys.js';

export const keys = makeTestKeys();
export const trusted = [keys.ca.pem];

export const credentialOf = ({ certificate, key }, ...issuers) =>
  loadCredential(
    { certificate, key, chain: issuers.map(({ pem }) => pem) },
    { allowExpired: true, select: () => true },
  );

export const credentials = { rsa: await credentialOf(keys.rsa, keys.ca), ec: await credentialOf(keys.ec, keys.ca) };

export const sign = (xml, options: SignerOptions = {}, credential = credentials.rsa) =>
  XmlSigner.create(options).sign(xml, credential);

/** The error that a call fails with, as `code: message`. */
export async function failure(call: Promise<unknown> | (() => unknown)): Promise<string> {
  const error = await (async () => (typeof call === 'function' ? call() : call))().then(
    () => 'no error',
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(SignatureError);
  return `${error.code}: ${error.message}`;
}

export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'xml-flow-sign-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}
