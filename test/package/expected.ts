// What the programs in fixtures/ must report.

export const CORE = {
  parsed: {
    id: 'F-2027-001',
    discount: null,
    line: [{ name: 'Año & día', price: { $value: '4500.00', currency: 'BOB' } }],
  },
  streamed: ['Año & día'],
  length: '<order><total>7.00</total></order>'.length,
  isFlow: true,
  refused: ['line[0].price.currency'],
};

export const SERVER = {
  core: CORE,
  invalidIsRefused: true,
  signer: 'CN=Test company',
  signedId: 'F-2027-001',
  root: 'invoice',
};

export const DOM = { xml: '<a><b>1</b></a>', text: '1' };
