import { buildFacturae } from './facturae/index.js';

const party = (CorporateName: string, TaxIdentificationNumber: string) =>
  ({
    TaxIdentification: { PersonTypeCode: 'J', ResidenceTypeCode: 'R', TaxIdentificationNumber },
    LegalEntity: {
      CorporateName,
      AddressInSpain: {
        Address: 'Calle Mayor 1',
        PostCode: '15001',
        Town: 'A Coruña',
        Province: 'A Coruña',
        CountryCode: 'ESP',
      },
    },
  }) as const;
const total = { TotalAmount: 121 };
const TaxesOutputs = { Tax: [{ TaxTypeCode: '01', TaxRate: 21, TaxableBase: { TotalAmount: 100 } }] } as const;

export const invoice = buildFacturae({
  FileHeader: {
    SchemaVersion: '3.2.2',
    Modality: 'I',
    InvoiceIssuerType: 'EM',
    Batch: {
      BatchIdentifier: 'B41',
      InvoicesCount: 1,
      TotalInvoicesAmount: total,
      TotalOutstandingAmount: total,
      TotalExecutableAmount: total,
      InvoiceCurrencyCode: 'EUR',
    },
  },
  Parties: { SellerParty: party('Señales SL', 'B00000001'), BuyerParty: party('Compras SA', 'A00000002') },
  Invoices: {
    Invoice: [
      {
        InvoiceHeader: { InvoiceNumber: '41', InvoiceDocumentType: 'FC', InvoiceClass: 'OO' },
        InvoiceIssueData: {
          IssueDate: '2027-01-15',
          InvoiceCurrencyCode: 'EUR',
          TaxCurrencyCode: 'EUR',
          LanguageName: 'es',
        },
        TaxesOutputs,
        InvoiceTotals: {
          TotalGrossAmount: 100,
          TotalGrossAmountBeforeTaxes: 100,
          TotalTaxOutputs: 21,
          TotalTaxesWithheld: 0,
          InvoiceTotal: 121,
          TotalOutstandingAmount: 121,
          TotalExecutableAmount: 121,
        },
        Items: {
          InvoiceLine: [
            {
              ItemDescription: 'Señal',
              Quantity: 1,
              UnitPriceWithoutTax: 100,
              TotalCost: 100,
              GrossAmount: 100,
              TaxesOutputs,
            },
          ],
        },
      },
    ],
  },
});
