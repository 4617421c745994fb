import { makeIdentity, rsaKey } from './keys/certificate.js';
import { makePkcs12 } from './keys/pkcs12.js';
import { keys } from './setting.js';

const { ca, rsa, ec } = keys;
const encryption = makeIdentity('Test company', { issuer: ca, key: rsaKey(), usage: ['keyEncipherment'] });

const variants = {
  AES: {},
  RC2: { cipher: 'rc2' },
  '3DES': { cipher: '3des' },
  BER: { ber: true, cipher: '3des' },
  'no MAC': { mac: false },
  'an EC key': { keys: [ec] },
  'an empty password': { password: '' },
  'an empty password and 3DES': { password: '', cipher: '3des' },
  'an absent password': { password: null, cipher: '3des' },
  'contraseña and AES': { password: 'contraseña' },
  'contraseña and 3DES': { password: 'contraseña', cipher: '3des' },
  'the CA certificate first': { certificates: [ca, rsa] },
  'an encryption key before the signing key': { keys: [encryption, rsa] },
};

/** Files of every kind in use, each with the identity that must sign. */
export const pkcs12Cases = Object.entries(variants).map(([name, variant]) => {
  const contents = { keys: [rsa], password: 'secret', ...variant };
  return { name, bytes: makePkcs12(contents), password: contents.password ?? '', signer: contents.keys.at(-1) };
});
