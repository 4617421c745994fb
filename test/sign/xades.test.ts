import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { verify } from 'xml-flow-gen/sign';
import { PLAIN } from './cases.js';
import { makeIdentity } from './keys/certificate.js';
import { credentialOf, failure, keys, sign, trusted } from './setting.js';

const field = (xml: string, name: string) => new RegExp(`:${name}>([^<]*)<`).exec(xml)?.[1];

describe('XAdES', () => {
  it.each([
    [new Date('2027-01-15T14:30:00.250Z'), '2027-01-15T14:30:00Z'],
    ['2027-01-15T09:30:00-05:00', '2027-01-15T09:30:00-05:00'],
    [() => new Date('2027-01-15T14:30:00Z'), '2027-01-15T14:30:00Z'],
  ])('states the injected time %s, and is then repeatable', async (signingTime, written) => {
    const signed = await sign(PLAIN, { xades: true, signingTime });
    expect(field(signed, 'SigningTime')).toBe(written);
    expect((await verify(signed, { trusted })).signingTime).toEqual(new Date('2027-01-15T14:30:00Z'));
    expect(await sign(PLAIN, { xades: true, signingTime })).toBe(signed);
  });

  it('names the certificate by digest, issuer and decimal serial number', async () => {
    const signed = await sign(PLAIN, { xades: true });
    const { raw, serialNumber } = keys.rsa.certificate;
    expect(signed).toContain(
      `>${createHash('sha256').update(raw).digest('base64')}</ds:DigestValue></xades:CertDigest>`,
    );
    expect(field(signed, 'X509SerialNumber')).toBe(BigInt(`0x${serialNumber}`).toString());
    const email = `1.2.840.113549.1.9.1=#160e${Buffer.from('ca@example.com').toString('hex')}`;
    expect(field(signed, 'X509IssuerName')).toBe(`${email},CN=Throwaway test CA,O=Pruebas\\, Señas &amp; Cía,C=BO`);
    expect(signed).not.toContain('SignaturePolicyIdentifier');
  });

  it.each([
    [' #a+b="c";<d>\\ ', 'CN=\\ \\#a\\+b\\=\\"c\\"\\;\\<d\\>\\\\\\ '],
    ['a\nb', 'CN=a\\0ab'],
    [[['CN', 'ñ', 'teletex']], 'CN=#1401f1'],
    [[['CN', 'ñ', 'bmp']], 'CN=#1e0200f1'],
  ])('writes the name %j as RFC 2253 has it', async (name, expected) => {
    expect((await credentialOf(makeIdentity(name))).issuerName).toBe(expected);
  });

  it("merges overrides into a profile's policy and role", async () => {
    const signed = await sign(PLAIN, { profile: 'es-facturae', xades: { role: 'tercero' } });
    expect(field(signed, 'ClaimedRole')).toBe('tercero');
    expect(field(signed, 'Identifier')).toMatch(/facturae_v3_1\.pdf$/);
    expect(await sign(PLAIN, { profile: 'es-facturae', xades: { policy: null } })).not.toContain('SigPolicyId');
  });

  it('covers its properties', async () => {
    const signed = await sign(PLAIN, { xades: { role: 'seller' } });
    expect(await failure(verify(signed.replace('seller', 'buyer'), { trusted }))).toMatch(
      /^digest-mismatch.*SignedProp/,
    );
  });

  it('refuses another certificate for the same key', async () => {
    const twin = makeIdentity('Another name', { issuer: keys.ca, key: keys.rsa.key });
    const [own, other] = [keys.rsa, twin].map(({ certificate }) => certificate.raw.toString('base64'));
    const swapped = (await sign(PLAIN, { xades: true })).replace(own, other);
    expect(await failure(verify(swapped, { trusted }))).toMatch(/^signature-invalid: .*SigningCertificate/);
  });

  it('gives two signatures of one element different ids', async () => {
    const options = { id: 'b1', xades: true, signingTime: new Date() };
    const twice = await sign(await sign(PLAIN, options), options);
    const ids = Array.from(twice.matchAll(/<ds:Signature [^>]*Id="([^"]*)"/g), ([, id]) => id);
    expect(new Set(ids).size).toBe(2);
    for (const id of ids) expect((await verify(twice, { trusted, id })).content).toContain('Total');
  });
});
