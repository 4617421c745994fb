// Writes and reads long invoices with a heap of 64 MB, which the documents are many times larger than.
import { under } from './report.js';
import { generateInto, INVOICE_XSD, node } from './workspace.js';

const { url } = generateInto('invoice', INVOICE_XSD);
const run = (program) => node('--max-old-space-size=64', '--input-type=module', '-e', program);

for (const count of [200_000, 2_000_000]) {
  const size = `${count.toLocaleString('en')} lines`;
  const written = run(`import { buildInvoice } from '${url}';
    import { invoiceWith, lineAt } from '${new URL('invoice-data.js', import.meta.url)}';
    async function* cursor() {
      for (let n = 0; n < ${count}; n++) yield lineAt(n);
    }
    await buildInvoice(invoiceWith(cursor())).toFile('long.xml');`);
  under(
    `peak memory, ${size} from a cursor to a file in ${(written.ms / 1000).toFixed(1)} s`,
    written.megabytes,
    'MB',
    150,
  );

  const read = run(`import { createReadStream } from 'node:fs';
    import { streamInvoice } from '${url}';
    let count = 0;
    for await (const line of streamInvoice(createReadStream('long.xml'), 'line')) if (line.sku === 'SKU-' + count) count++;
    console.log(count);`);
  if (Number(read.stdout) !== count) throw new Error(`Read ${read.stdout.trim()} of ${size} back.`);
  under(`peak memory, ${size} read back in ${(read.ms / 1000).toFixed(1)} s`, read.megabytes, 'MB');
}
