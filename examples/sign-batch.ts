// Signs many invoices on worker threads. Run it with: npm run example:batch
import { once } from 'node:events';
import { mkdir } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { loadCredential } from 'xml-flow-gen/sign';
import type { InvoiceInput } from '../generated/index.js';
import { password, p12Path } from './keys.js';
import type { Assignment } from './sign-batch-worker.js';

const COUNT = 500;
const folder = '.examples/signed';

/** Stands for your database. The invoices are made as they are asked for, so the batch may have any size. */
function* pendingInvoices(): Generator<InvoiceInput> {
  for (let number = 1; number <= COUNT; number++) {
    yield {
      id: `F-2027-${String(number).padStart(6, '0')}`,
      discount: null,
      line: [{ name: 'Subscription', price: { $value: '19.90', currency: 'EUR' } }],
    };
  }
}

/** Gives one worker an invoice at a time. All workers draw from one queue, so none waits while there is work. */
async function signOnWorker(queue: Iterable<InvoiceInput>, workerData: Assignment): Promise<void> {
  const worker = new Worker(new URL('./sign-batch-worker.js', import.meta.url), { workerData });
  try {
    for (const invoice of queue) {
      worker.postMessage(invoice);
      // This rejects if the worker throws, which closes the queue and so ends the batch.
      await once(worker, 'message');
    }
  } finally {
    await worker.terminate();
  }
}

// Opening a .p12 is slow by design, so it happens once and the workers get the result.
const credential = await loadCredential(p12Path, { password });
await mkdir(folder, { recursive: true });

const queue = pendingInvoices();
const threads = availableParallelism();
await Promise.all(Array.from({ length: threads }, () => signOnWorker(queue, { credential, folder })));
console.log(`Signed ${COUNT} invoices on ${threads} threads into ${folder}`);
