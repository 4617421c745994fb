export function* lines(count) {
  for (let n = 1; n <= count; n++) {
    yield {
      sku: `AB-${n}`,
      name: `Café & té ${n}`,
      quantity: n,
      price: { $value: `${n}.50`, currency: 'BOB' },
      tax: n % 2 ? null : '1.00',
    };
  }
}

export const invoiceWith = (line) => ({
  id: 'F-2027-001',
  seller: { name: 'Ñandú', taxId: null },
  discount: null,
  line,
  payment: { card: '0042' },
});
