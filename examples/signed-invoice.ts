// Takes an invoice from data to a signed document, and back as its receiver would. Run it with: npm run example:signed
import { readFile } from 'node:fs/promises';
import { verify, XmlSigner } from 'xml-flow-gen/sign';
import { loadXsd } from 'xml-flow-gen/xsd';
import { buildInvoice, type InvoiceInput, parseInvoice } from '../generated/index.js';
import { password, p12Path, trustedPath } from './keys.js';

const data: InvoiceInput = {
  id: 'F-2027-002',
  issued: '2027-01-15',
  seller: { country: 'BO', name: 'Andes Computing', taxId: '1020304050' },
  customer: { name: 'Ana Quispe', taxId: null },
  discount: 100,
  line: [{ sku: 'LAP-14', name: 'Laptop', quantity: 1, price: { $value: 4500, currency: 'BOB' }, tax: 572 }],
  total: { $value: 4400, currency: 'BOB' },
  payment: { card: '4242' },
};

const signed = await XmlSigner.create().sign(buildInvoice(data), p12Path, password);
console.log(signed);

// Validating after signing also checks that the schema allows the signature where it went.
const xsd = await loadXsd('schemas/invoice.xsd');
xsd.validate(signed);

// Only `content` is covered by the signature, so the receiver reads that and not the input.
const { content, certificate } = await verify(signed, { trusted: [await readFile(trustedPath)] });
const { id, total } = parseInvoice(content);
console.log(`\n${id} for ${total?.$value} ${total?.currency} is valid, and signed by ${certificate.subject}`);
