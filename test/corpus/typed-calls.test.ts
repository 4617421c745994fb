// Calls as a user would write them, compiled against code generated from official schemas, and judged by xmllint.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { generate } from 'xml-flow-gen/generator';
import { loadCredential, verify, XmlSigner } from 'xml-flow-gen/sign';
import { makeIdentity, rsaKey } from '../sign/keys/certificate.js';
import { compile } from '../support/compile.js';
import { appWith, PROJECT } from '../support/folders.js';
import { corpusPath } from './corpus.js';
import { schemaFaults } from './xmllint.js';

const SCHEMAS = {
  siat: ['bo-siat', 'schema/facturaComputarizadaCompraVenta.xsd', 'schema/facturaElectronicaCompraVenta.xsd'],
  ubl: ['ubl-2.1', 'schema/maindoc/UBL-Invoice-2.1.xsd', 'schema/maindoc/UBL-CreditNote-2.1.xsd'],
  fatturapa: ['it-fatturapa-1.2.2', 'schema/Schema_del_file_xml_FatturaPA_v1.2.2.xsd'],
  pain: ['iso20022-pain', 'schema/pain.001.001.09.xsd', 'schema/pain.008.001.08.xsd'],
  nfe: ['br-nfe-4.00', 'schema/nfe_v4.00.xsd'],
  facturae: ['es-facturae-3.2.2', 'schema/facturaev3_2_2.xsd'],
};

const app = appWith();
const call = async (name, exported) => (await import(join(app, `${name}.ts`)))[exported];
const faultsOf = (xml, name, entry = 1) => schemaFaults(xml, SCHEMAS[name][0], SCHEMAS[name][entry]);

beforeAll(async () => {
  cpSync(join(PROJECT, 'test/corpus/calls'), app, { recursive: true });
  for (const [name, [set, ...entries]] of Object.entries(SCHEMAS)) {
    await generate(
      entries.map((entry) => corpusPath(set, entry)),
      { output: join(app, name) },
    );
  }
});

it('compiles every call', () => {
  expect(
    compile(
      app,
      Object.keys(SCHEMAS).map((name) => `${name}.ts`),
      { noEmit: true },
    ),
  ).toEqual([]);
});

it.each([
  ['siat', 'computerised', 1, ['<telefono xsi:nil="true"/>', '<montoTotal>150.00<', '>2027-01-15T10:30:00.250-04:00<']],
  ['ubl', 'invoice', 1, ['<cbc:PayableAmount currencyID="EUR">299.8<', '<cbc:Note languageID="no">Takk<']],
  ['ubl', 'creditNote', 2, ['<cbc:Name>Café &amp; Co<']],
  ['fatturapa', 'invoice', 1, ['<AliquotaIVA>22.00<', '<PrezzoUnitario>1.125<', '<CAP>00100<']],
  ['pain', 'transfer', 1, ['<InstdAmt Ccy="EUR">1200.00<', '<BtchBookg>false<']],
  ['facturae', 'invoice', 1, ['<InvoiceTotal>121<']],
])('%s %s is valid', async (name, exported, entry, parts) => {
  const xml = (await call(name, exported)).toXml();
  expect(faultsOf(xml, name, entry)).toBe('');
  for (const part of parts) expect(xml).toContain(part);
});

it('NF-e lacks only its signature', async () => {
  const xml = (await call('nfe', 'invoice')).toXml();
  expect(faultsOf(xml, 'nfe').match(/Schemas validity error.*/g)).toEqual([
    expect.stringMatching(/Missing child.*Signature/),
  ]);
  expect(xml).toContain('<vProd>150.00<');
});

describe('signed', async () => {
  // xmllint 2.9 refuses a longer serial number.
  const { pem, keyPem } = makeIdentity('Test company', { key: rsaKey(), serialNumber: 41 });
  const credential = await loadCredential(keyPem + pem);

  it.each([
    ['siat', 'electronic', 2, { profile: 'bo-siat' }],
    ['nfe', 'invoice', 1, { profile: 'br-nfe' }],
    ['fatturapa', 'invoice', 1, { profile: 'it-fatturapa' }],
    ['facturae', 'invoice', 1, { profile: 'es-facturae' }],
    ['ubl', 'withSlot', 1, { placement: { firstEmpty: 'ExtensionContent' }, xades: true }],
  ])('%s is valid, verifies, and reads back', async (name, exported, entry, options) => {
    const signed = await XmlSigner.create(options).sign(await call(name, exported), credential);
    expect(faultsOf(signed, name, entry)).toBe('');
    await verify(signed, { trusted: [pem], allowSha1: true });
    const { schema } = await import(join(app, name, 'index.ts'));
    expect(JSON.stringify(schema.parse(signed))).toContain('SignatureValue');

    const xades = /<xades:QualifyingProperties[^]*<\/xades:QualifyingProperties>/.exec(signed)?.[0];
    expect(xades !== undefined).toBe(name !== 'siat' && name !== 'nfe');
    const standalone = xades?.replace(' ', ' xmlns:ds="http://www.w3.org/2000/09/xmldsig#" ');
    if (standalone)
      expect(schemaFaults(standalone, 'xmldsig-xades', 'schema/xades/schemas/XAdES01903v132-201601.xsd')).toBe('');
  });
});
