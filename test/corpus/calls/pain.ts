import { buildDocumentPain00100109 } from './pain/index.js';

export const transfer = buildDocumentPain00100109({
  CstmrCdtTrfInitn: {
    GrpHdr: {
      MsgId: 'RUN-41',
      CreDtTm: new Date('2027-01-15T09:00:00Z'),
      NbOfTxs: '1',
      CtrlSum: 1200,
      InitgPty: { Nm: 'Müller GmbH' },
    },
    PmtInf: [
      {
        PmtInfId: 'RUN-41-1',
        PmtMtd: 'TRF',
        BtchBookg: false,
        ReqdExctnDt: { Dt: '2027-01-18' },
        Dbtr: { Nm: 'Müller GmbH' },
        DbtrAcct: { Id: { IBAN: 'DE00000000000000000001' } },
        DbtrAgt: { FinInstnId: { Othr: { Id: 'NOTPROVIDED' } } },
        CdtTrfTxInf: [
          {
            PmtId: { EndToEndId: 'INV-41' },
            Amt: { InstdAmt: { $value: 1200, Ccy: 'EUR' } },
            RmtInf: { Ustrd: ['Rent'] },
          },
        ],
      },
    ],
  },
});
