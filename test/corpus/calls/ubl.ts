import { buildCreditNote, buildInvoice, type InvoiceInput, type PartyTypeInput } from './ubl/index.js';

const euros = ($value: number) => ({ $value, currencyID: 'EUR' });
const party = (Name: string): { Party: PartyTypeInput } => ({ Party: { PartyName: [{ Name }] } });
const shared = {
  IssueDate: '2027-01-15',
  AccountingSupplierParty: party('Nordlys Møbler'),
  AccountingCustomerParty: party('Café & Co'),
  LegalMonetaryTotal: { PayableAmount: euros(299.8) },
};
const data: InvoiceInput = {
  ...shared,
  ID: 'INV-41',
  Note: ['Thank you', { $value: 'Takk', languageID: 'no' }],
  InvoiceLine: [
    {
      ID: '1',
      InvoicedQuantity: { $value: 2, unitCode: 'C62' },
      LineExtensionAmount: euros(299.8),
      Item: { Name: 'Chair' },
    },
  ],
};

export const invoice = buildInvoice(data);
export const withSlot = buildInvoice({
  ...data,
  UBLExtensions: { UBLExtension: [{ ExtensionContent: { $any: { $signature: true } } }] },
});
export const creditNote = buildCreditNote({ ...shared, ID: 'CN-3', CreditNoteLine: [{ ID: '1' }] });
