import type { Profile } from './options.js';

const UBL_EXTENSION = 'UBLExtension/ExtensionContent';

const PROFILES = {
  'bo-siat': {
    transforms: ['enveloped', 'inclusive-with-comments'],
    prefix: '',
  },
  'br-nfe': {
    hash: 'sha1',
    keyType: 'rsa',
    element: ['infNFe', 'infEvento', 'infInut'],
    transforms: ['enveloped', 'inclusive'],
    placement: 'end-of-parent',
    prefix: '',
  },
  'cl-sii': {
    hash: 'sha1',
    keyType: 'rsa',
    element: ['Documento', 'Liquidacion', 'Exportaciones', 'SetDTE'],
    transforms: ['inclusive'],
    placement: 'after-element',
    prefix: '',
    keyInfo: ['key-value', 'certificate'],
  },
  'pe-sunat': {
    hash: 'sha1',
    transforms: ['enveloped'],
    placement: { firstEmpty: UBL_EXTENSION },
  },
  'py-sifen': {
    canonicalization: 'exclusive',
    element: ['DE'],
    placement: 'after-element',
    prefix: '',
  },
  'it-fatturapa': {
    transforms: ['enveloped'],
    keyInfo: ['certificate', 'key-value'],
    signedParts: ['signed-properties', 'key-info'],
    xades: true,
  },
  'es-facturae': {
    hash: 'sha512',
    transforms: ['enveloped'],
    keyInfo: ['chain', 'key-value'],
    signedParts: ['signed-properties', 'key-info'],
    xades: {
      role: 'emisor',
      policy: {
        identifier:
          'http://www.facturae.es/politica_de_firma_formato_facturae/politica_de_firma_formato_facturae_v3_1.pdf',
        description: 'Política de Firma FacturaE v3.1',
        hash: 'sha1',
        digest: 'Ohixl6upD6av8N7pEvDABhEL6hM=',
      },
    },
  },
  'es-verifactu': {
    transforms: ['enveloped'],
    keyInfo: ['certificate', 'key-value'],
    xades: {
      policy: {
        identifier: 'urn:oid:2.16.724.1.3.1.1.2.1.9',
        url: 'https://sede.administracion.gob.es/politica_de_firma_anexo_1.pdf',
        hash: 'sha1',
        digest: 'G7roucf600+f03r/o0bAOQ6WAs0=',
      },
    },
  },
  'ec-sri': {
    hash: 'sha1',
    id: 'comprobante',
    transforms: ['enveloped'],
    keyInfo: ['certificate', 'key-value'],
    signedParts: ['signed-properties', 'key-info'],
    xades: { description: 'contenido comprobante' },
  },
  'cr-hacienda': {
    transforms: ['enveloped'],
    keyInfo: ['certificate', 'key-value'],
    signedParts: ['key-info', 'signed-properties'],
    xades: {
      policy: {
        identifier:
          'https://cdn.comprobanteselectronicos.go.cr/xml-schemas/Resoluci%C3%B3n_General_sobre_disposiciones_t%C3%A9cnicas_comprobantes_electr%C3%B3nicos_para_efectos_tributarios.pdf',
        hash: 'sha256',
        digest: 'DWxin1xWOeI8OuWQXazh4VjLWAaCLAA954em7DMh0h8=',
      },
    },
  },
  'co-dian': {
    transforms: ['enveloped'],
    // The first extension belongs to DianExtensions.
    placement: { firstEmpty: UBL_EXTENSION, skip: 1 },
    signedParts: ['key-info', 'signed-properties'],
    xades: {
      role: 'supplier',
      mimeType: null,
      policy: {
        identifier: 'https://facturaelectronica.dian.gov.co/politicadefirma/v2/politicadefirmav2.pdf',
        hash: 'sha256',
        digest: 'dMoMvtcG5aIzgYo0tIsSQeVJBDnUnfSOfBpxXrmor0Y=',
      },
    },
  },
  'pl-ksef': {
    canonicalization: 'exclusive',
    prefix: '',
    xades: { mimeType: null },
  },
} as const satisfies Record<string, Profile>;

/** The name of a built-in profile. */
export type ProfileName = keyof typeof PROFILES;

/**
 * What each tax authority is known to expect of a signature. None has been tried against an authority's service.
 *
 * @example
 * XmlSigner.create({ profile: { ...profiles['pe-sunat'], hash: 'sha256' } });
 */
export const profiles: Readonly<Record<ProfileName, Profile>> = PROFILES;
