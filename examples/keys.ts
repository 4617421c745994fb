// The keys that the examples sign with: throwaway ones from scripts/make-test-keys.js, unless you name your own.
export const p12Path = process.env.P12_FILE ?? '.examples/keys/company.p12';
export const password = process.env.P12_PASSWORD ?? 'test';
/** The signer's certificate, or that of its CA. */
export const trustedPath = process.env.TRUSTED_PEM ?? '.examples/keys/ca.pem';
