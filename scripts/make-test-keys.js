// Makes throwaway keys. Tests import this; to get files, run: node scripts/make-test-keys.js <folder> [password]
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { makeIdentity, rsaKey } from '../test/sign/keys/certificate.js';
import { makePkcs12 } from '../test/sign/keys/pkcs12.js';

/** A CA whose name is hard to write, and an RSA and an ECDSA signer that it issued. */
export function makeTestKeys() {
  const name = [
    ['C', 'BO', 'printable'],
    ['O', 'Pruebas, Señas & Cía'],
    ['CN', 'Throwaway test CA'],
    ['email', 'ca@example.com', 'ia5'],
  ];
  const ca = makeIdentity(name, { ca: true, key: rsaKey() });
  return {
    ca,
    rsa: makeIdentity('Test company', { issuer: ca, key: rsaKey() }),
    ec: makeIdentity('Test company (ECDSA)', { issuer: ca }),
  };
}

/** Writes company.p12, certificate.pem and key.pem for the RSA signer, and ca.pem. */
export function writeTestKeys(folder, password, { ca, rsa } = makeTestKeys()) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'company.p12'), makePkcs12({ keys: [rsa], certificates: [rsa, ca], password }));
  writeFileSync(join(folder, 'certificate.pem'), rsa.pem);
  writeFileSync(join(folder, 'key.pem'), rsa.keyPem);
  writeFileSync(join(folder, 'ca.pem'), ca.pem);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [folder, password = 'test'] = process.argv.slice(2);
  if (folder) writeTestKeys(folder, password);
  else {
    console.error('Usage: node scripts/make-test-keys.js <folder> [password]');
    process.exitCode = 2;
  }
}
