const NAMES = ['Laptop 14 inch', 'Wireless mouse', 'USB-C cable, 2 m', 'Office chair', 'Pens & pencils'];

export const lineAt = (n) => ({
  sku: `SKU-${n}`,
  name: `${NAMES[n % NAMES.length]} #${n}`,
  quantity: (n % 9) + 1,
  price: { $value: (1999 + ((n * 137) % 400_000)) / 100, currency: 'BOB' },
  tax: n % 4 === 0 ? null : (260 + ((n * 17) % 50_000)) / 100,
});

export const invoiceWith = (line) => ({
  id: 'F-2027-001',
  issued: '2027-01-15',
  seller: { country: 'BO', name: 'Comercial Andina SRL', taxId: '1020304050' },
  customer: { name: 'María Quispe', taxId: null },
  discount: null,
  line,
  total: { $value: 12345.5, currency: 'BOB' },
  payment: { due: '2027-02-15', iban: 'ES9121000418450200051332' },
});

/** Through JSON, so that the strings are flat, as they are when they come from a database or a request. */
export const invoiceOf = (count) =>
  JSON.parse(JSON.stringify(invoiceWith(Array.from({ length: count }, (_, n) => lineAt(n)))));
