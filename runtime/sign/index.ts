export { SignatureError, type SignatureErrorCode } from '../signature-error.js';
export type { Canonicalization, Hash, KeyType, Transform } from './algorithms.js';
export type { KeySelector } from './credential/choose.js';
export type { Credential, SignCallback } from './credential/credential.js';
export {
  loadCredential,
  type CredentialOptions,
  type CredentialParts,
  type CredentialSource,
} from './credential/load-credential.js';
export type { KeyInfoItem, Placement, Profile, SignaturePolicy, SignedPart, XadesOptions } from './signing/options.js';
export { profiles, type ProfileName } from './signing/profiles.js';
export type { SignerOptions } from './signing/settings.js';
export type { SigningTime } from './signing/signing-time.js';
export { XmlSigner, type Signable, type Signed, type Signer, type XmlWritable } from './signing/xml-signer.js';
export type { TrustedCertificate } from './verifying/trust.js';
export { verify, type Verified, type VerifyOptions } from './verifying/verify.js';
