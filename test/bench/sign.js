import { sign } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SignedXml } from 'xml-crypto';
import { loadCredential, verify, XmlSigner } from 'xml-flow-gen/sign';
import { makeTestKeys } from '../../scripts/make-test-keys.js';
import { byTemplate } from './contenders.js';
import { invoiceOf } from './invoice-data.js';
import { race } from './measure.js';
import { faster, under, within } from './report.js';
import { APP, node } from './workspace.js';

const C14N = 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315';
const { rsa } = makeTestKeys();
const credential = await loadCredential(rsa.keyPem + rsa.pem);

function byXmlCrypto(xml, id) {
  const signer = new SignedXml({
    privateKey: rsa.key,
    publicCert: rsa.pem,
    canonicalizationAlgorithm: C14N,
    signatureAlgorithm: 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256',
  });
  signer.addReference({
    xpath: id ? `/*/*[@Id="${id}"]` : '/*',
    isEmptyUri: !id,
    transforms: ['http://www.w3.org/2000/09/xmldsig#enveloped-signature', C14N],
    digestAlgorithm: 'http://www.w3.org/2001/04/xmlenc#sha256',
  });
  signer.computeSignature(xml);
  return signer.getSignedXml();
}

/** An invoice of about this many bytes, in an envelope so that it can also be signed by id. */
function documentOf(bytes) {
  const invoice = byTemplate(invoiceOf(Math.round((bytes - 600) / 142))).replace(
    /^.*?<invoice /,
    '<invoice Id="body" ',
  );
  return Buffer.from(`<envelope>${invoice}</envelope>`).toString();
}

async function compare(xml, id, others = {}) {
  const signer = XmlSigner.create({ id });
  const contenders = { ours: () => signer.sign(xml, credential), peer: () => byXmlCrypto(xml, id) };
  const [ours, theirs] = await Promise.all(
    Object.values(contenders).map(async (work) => (await verify(await work(), { trusted: [rsa.pem] })).content),
  );
  if (ours !== theirs) throw new Error('The two signatures cover different content.');
  return race({ ...contenders, ...others });
}

/** In a process that does nothing else. */
function peakMegabytes(xml, id) {
  writeFileSync(join(APP, 'large.xml'), xml);
  writeFileSync(join(APP, 'key.pem'), rsa.keyPem + rsa.pem);
  const program = `import { readFileSync } from 'node:fs';
    import { XmlSigner } from 'xml-flow-gen/sign';
    Buffer.from(await XmlSigner.create(${JSON.stringify({ id })}).sign(readFileSync('large.xml', 'utf8'), 'key.pem'));`;
  return node('--input-type=module', '-e', program).megabytes;
}

const signedInfo = Buffer.alloc(600);
const small = await compare(documentOf(5000), undefined, { bare: () => sign('sha256', signedInfo, rsa.key) });
faster('sign 5 KB', 'xml-crypto', small.ours, small.peer, 8);
within('', 'bare RSA-2048', small.ours, small.bare, 2);

const large = documentOf(5_000_000);
for (const id of [undefined, 'body']) {
  const { ours, peer } = await compare(large, id);
  faster(`sign 5 MB, ${id ? 'by id' : 'whole'}`, 'xml-crypto', ours, peer, 20);
  under('its peak memory', peakMegabytes(large, id), 'MB', 200);
}
