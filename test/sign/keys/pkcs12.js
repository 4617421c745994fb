import { createCipheriv, createHmac, pbkdf2Sync, randomBytes } from 'node:crypto';
import forge from 'node-forge';
import { integer, NULL, octets, oid, sequence, set, tagged, tlv, utf16 } from './der.js';

const PKCS = '1.2.840.113549.1';
const ITERATIONS = 64;
const binary = (bytes) => bytes.toString('latin1');

/** node-forge's derivation, so that the product's is checked against another. */
function derive(password, salt, purpose, length) {
  const key = forge.pkcs12.generateKey(password, forge.util.createBuffer(binary(salt)), purpose, ITERATIONS, length);
  return Buffer.from(key.getBytes(), 'latin1');
}

function encipher(name, key, iv, plain) {
  if (name !== 'rc2') {
    const cipher = createCipheriv(name, key, iv);
    return Buffer.concat([cipher.update(plain), cipher.final()]);
  }
  const cipher = forge.rc2.createEncryptionCipher(binary(key), 8 * key.length);
  cipher.start(binary(iv));
  cipher.update(forge.util.createBuffer(binary(plain)));
  cipher.finish();
  return Buffer.from(cipher.output.getBytes(), 'latin1');
}

function encrypt(cipher, password, plain) {
  const salt = randomBytes(8);
  if (cipher === 'aes') {
    const iv = randomBytes(16);
    const derivation = sequence(octets(salt), integer(ITERATIONS), sequence(oid('1.2.840.113549.2.9'), NULL));
    const scheme = sequence(oid('2.16.840.1.101.3.4.1.42'), octets(iv));
    const algorithm = sequence(oid(`${PKCS}.5.13`), sequence(sequence(oid(`${PKCS}.5.12`), derivation), scheme));
    return [algorithm, encipher('aes-256-cbc', pbkdf2Sync(password ?? '', salt, ITERATIONS, 32, 'sha256'), iv, plain)];
  }
  const [id, name, length] = cipher === 'rc2' ? [6, 'rc2', 5] : [3, 'des-ede3-cbc', 24];
  const algorithm = sequence(oid(`${PKCS}.12.1.${id}`), sequence(octets(salt), integer(ITERATIONS)));
  return [algorithm, encipher(name, derive(password, salt, 1, length), derive(password, salt, 2, 8), plain)];
}

const indefinite = (tag, ...items) => Buffer.concat([Buffer.of(tag, 0x80), ...items.filter(Boolean), Buffer.of(0, 0)]);
const inPieces = (tag, bytes) => indefinite(tag, octets(bytes.subarray(0, 100)), octets(bytes.subarray(100)));

/**
 * Writes a .p12 file. `cipher` is `aes`, `3des` or `rc2`; `ber` uses indefinite lengths and strings in pieces;
 * `password: null` is the empty password without its final zero; `macIterations` is claimed, not carried out.
 */
export function makePkcs12({ keys, certificates = keys, password, cipher = 'aes', mac = true, ber, macIterations }) {
  const list = ber ? (...items) => indefinite(0x30, ...items) : sequence;
  const data = (bytes) => list(oid(`${PKCS}.7.1`), tagged(0, ber ? inPieces(0x24, bytes) : octets(bytes)));
  const bag = (type, value, alias) =>
    list(
      oid(`${PKCS}.12.10.1.${type}`),
      tagged(0, value),
      alias && set(sequence(oid(`${PKCS}.9.20`), set(tlv(30, utf16(alias))))),
    );

  const keyBags = keys.map(({ key, alias }) => {
    const [algorithm, encrypted] = encrypt(cipher, password, key.export({ type: 'pkcs8', format: 'der' }));
    return bag(2, sequence(algorithm, octets(encrypted)), alias);
  });
  const certificateBags = certificates.map(({ certificate }) =>
    bag(3, sequence(oid(`${PKCS}.9.22.1`), tagged(0, octets(certificate.raw)))),
  );
  const [algorithm, encrypted] = encrypt(cipher, password, list(...certificateBags));
  const content = list(oid(`${PKCS}.7.1`), algorithm, ber ? inPieces(0xa0, encrypted) : tlv(0x80, encrypted));
  const safe = list(list(oid(`${PKCS}.7.6`), tagged(0, list(integer(0), content))), data(list(...keyBags)));

  const salt = randomBytes(8);
  const digest = createHmac('sha1', derive(password, salt, 3, 20))
    .update(safe)
    .digest();
  const digestInfo = sequence(sequence(oid('1.3.14.3.2.26'), NULL), octets(digest));
  return list(integer(3), data(safe), mac && sequence(digestInfo, octets(salt), integer(macIterations ?? ITERATIONS)));
}
