import { buildFatturaElettronica } from './fatturapa/index.js';

const IdFiscaleIVA = { IdPaese: 'IT', IdCodice: '00000000001' };
const Sede = { Indirizzo: 'Via dei Mille 1', CAP: '00100', Comune: 'Forlì', Nazione: 'IT' };

export const invoice = buildFatturaElettronica({
  versione: 'FPR12',
  FatturaElettronicaHeader: {
    DatiTrasmissione: {
      IdTrasmittente: IdFiscaleIVA,
      ProgressivoInvio: '00041',
      FormatoTrasmissione: 'FPR12',
      CodiceDestinatario: '0000000',
    },
    CedentePrestatore: {
      DatiAnagrafici: { IdFiscaleIVA, Anagrafica: { Denominazione: 'Caffè & Figli' }, RegimeFiscale: 'RF01' },
      Sede,
    },
    CessionarioCommittente: { DatiAnagrafici: { Anagrafica: { Nome: 'Nome', Cognome: 'Di Prova' } }, Sede },
  },
  FatturaElettronicaBody: [
    {
      DatiGenerali: {
        DatiGeneraliDocumento: { TipoDocumento: 'TD01', Divisa: 'EUR', Data: '2027-01-15', Numero: '41/A' },
      },
      DatiBeniServizi: {
        DettaglioLinee: [
          {
            NumeroLinea: 1,
            Descrizione: 'Caffè',
            Quantita: 4,
            PrezzoUnitario: 1.125,
            PrezzoTotale: 4.5,
            AliquotaIVA: 22,
          },
        ],
        DatiRiepilogo: [{ AliquotaIVA: 22, ImponibileImporto: 4.5, Imposta: 0.99 }],
      },
    },
  ],
});
