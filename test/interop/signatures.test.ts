import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { verify } from 'xml-flow-gen/sign';
import { allCases, chileanEnvelope, PLAIN, tampered } from '../sign/cases.js';
import { ecKey, makeIdentity } from '../sign/keys/certificate.js';
import { credentialOf, failure, keys, sign, trusted } from '../sign/setting.js';
import { ID_FLAGS, javaVerdicts, saved, xmlsecVerdict } from './verifiers.js';

const issuerNames = {
  'special characters': ' #a+b="c";<d>\\, e ',
  'Teletex and BMP strings': [
    ['O', 'Compañía', 'teletex'],
    ['OU', 'Łódź', 'bmp'],
  ],
  'a serial number': [['serialNumber', 'Q123', 'printable']],
};

const cases = [
  ...allCases.map(({ key = 'rsa', ...rest }) => ({ ...rest, signer: keys[key] })),
  { name: 'a self-closing root', xml: '<a b="Total"/>', signer: keys.rsa },
  {
    name: 'inherited xml:id in C14N 1.1',
    xml: '<r xml:id="r" xml:lang="es"><b Id="b">Total</b></r>',
    options: { id: 'b', canonicalization: 'inclusive-1.1' },
    signer: keys.rsa,
  },
  ...['P-384', 'P-521'].map((name) => ({
    name,
    xml: PLAIN,
    options: { keyInfo: ['key-value', 'certificate'] },
    signer: makeIdentity(name, { key: ecKey(name) }),
  })),
  ...Object.entries(issuerNames).map(([kind, name]) => ({
    name: `an issuer name with ${kind}`,
    xml: PLAIN,
    options: { xades: true },
    signer: makeIdentity(name),
  })),
];

const checks = await Promise.all(
  cases.map(async ({ name, xml, options, signer }) => {
    const signed = await sign(xml, options, await credentialOf(signer, keys.ca));
    return { name, pair: [signed, tampered(signed)].map((document) => ({ xml: document, pem: signer.pem })) };
  }),
);
const java = javaVerdicts(checks.flatMap(({ pair }) => pair));

describe('a signature verifies elsewhere until one character changes', () => {
  it.each(checks.map((check, index) => ({ ...check, index })))('$name', ({ pair, index }) => {
    expect(pair.map((check) => xmlsecVerdict(check))).toEqual(['valid', 'invalid']);
    expect(java.slice(2 * index, 2 * index + 2)).toEqual(['valid', 'invalid']);
  });

  it("Chile's envelope and each document in it", async () => {
    const signed = await sign(chileanEnvelope, { profile: 'cl-sii' });
    const [intact, changed] = [signed, tampered(signed)].map((xml) => ({ xml, pem: keys.rsa.pem }));
    expect([1, 2, 3].map((position) => xmlsecVerdict(intact, position))).toEqual(['valid', 'valid', 'valid']);
    expect([1, 2, 3].map((position) => xmlsecVerdict(changed, position))).toEqual(['invalid', 'valid', 'invalid']);
    expect(javaVerdicts([intact, changed])).toEqual(['valid', 'invalid']);
  });
});

describe("verify accepts xmlsec1's signature", () => {
  const DSIG = 'http://www.w3.org/2000/09/xmldsig#';
  const EXCLUSIVE = 'http://www.w3.org/2001/10/xml-exc-c14n#';
  const INCLUSIVE = 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315';
  const template = (method: string, uri: string, transforms: string, object = '') => `<Signature xmlns="${DSIG}">
    <SignedInfo><!-- signed only with comments -->
      <CanonicalizationMethod Algorithm="${method}"/>
      <SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#rsa-sha256"/>
      <Reference URI="${uri}">${transforms && `<Transforms>${transforms}</Transforms>`}
        <DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha512"/><DigestValue/>
      </Reference>
    </SignedInfo><SignatureValue/><KeyInfo><X509Data/></KeyInfo>${object}</Signature>`;
  const around = (signature: string) =>
    `<p:r xmlns:p="urn:p" xmlns="urn:d" xmlns:q="urn:q" xml:lang="es"><p:m xml:lang="pt"><p:b Id="b">Total<!-- c --></p:b>${signature}</p:m></p:r>`;
  const prefixList = `<Transform Algorithm="${EXCLUSIVE}"><InclusiveNamespaces xmlns="${EXCLUSIVE}" PrefixList="q #default"/></Transform>`;

  it.each([
    ['enveloped', around(template(INCLUSIVE, '', `<Transform Algorithm="${DSIG}enveloped-signature"/>`))],
    [
      'with comments',
      around(template(`${INCLUSIVE}#WithComments`, '#b', `<Transform Algorithm="${INCLUSIVE}#WithComments"/>`)),
    ],
    ['with a prefix list', around(template(EXCLUSIVE, '#b', prefixList))],
    ['enveloping', template(INCLUSIVE, '#o', '', '<Object Id="o"><sum>Total</sum></Object>')],
  ])('%s', async (_, unsigned) => {
    const key = `${saved(keys.rsa.keyPem)},${saved(keys.rsa.pem)}`;
    const signed = execFileSync('xmlsec1', ['--sign', '--privkey-pem', key, ...ID_FLAGS, saved(unsigned)]);
    expect((await verify(signed, { trusted })).content).toContain('Total');
    expect(await failure(verify(tampered(signed), { trusted }))).toMatch(/^digest-mismatch/);
  });
});
