import { createPrivateKey, X509Certificate, type KeyObject, type PrivateKeyInput } from 'node:crypto';
import { Asn1Error } from './asn1.js';

/** A private key, with the name that its file gives it. */
export interface NamedKey {
  readonly key: KeyObject;
  readonly alias?: string | undefined;
}

/** The keys and certificates in a file, not yet paired. */
export interface Contents {
  readonly keys: readonly NamedKey[];
  readonly certificates: readonly X509Certificate[];
}

export function merge(parts: readonly Contents[]): Contents {
  return { keys: parts.flatMap(({ keys }) => keys), certificates: parts.flatMap(({ certificates }) => certificates) };
}

export function keyContents(input: PrivateKeyInput, alias?: string): Contents {
  try {
    return { keys: [{ key: createPrivateKey(input), alias }], certificates: [] };
  } catch {
    throw new Asn1Error('a private key in it cannot be read');
  }
}

export function certificateContents(encoded: string | Uint8Array): Contents {
  try {
    return { keys: [], certificates: [parseCertificate(encoded)] };
  } catch {
    throw new Asn1Error('a certificate in it cannot be read');
  }
}

/** Also throws for a damaged public key, which Node would otherwise report only at its first use. */
export function parseCertificate(encoded: string | Uint8Array): X509Certificate {
  const certificate = new X509Certificate(encoded);
  if (certificate.publicKey.type !== 'public') throw new Asn1Error('a certificate has no public key');
  return certificate;
}

/** The blocks of a PEM text, with their line breaks mended: an environment variable often holds `\n` as two characters. */
export function pemBlocks(text: string): { label: string; body: string; pem: string }[] {
  const blocks = text.replace(/(\\r)?\\n/g, '\n').matchAll(/-----BEGIN ([A-Z\d ]+)-----([^]*?)-----END \1-----/g);
  return Array.from(blocks, ([, label = '', written = '']) => {
    const body = written.trim().replace(/^[ \t]+/gm, '');
    return { label, body, pem: `-----BEGIN ${label}-----\n${body}\n-----END ${label}-----\n` };
  });
}
