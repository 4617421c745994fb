// One thread of sign-batch.ts: builds, signs and saves each invoice that it is sent.
import { on } from 'node:events';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { type Credential, XmlSigner } from 'xml-flow-gen/sign';
import { buildInvoice, type InvoiceInput } from '../generated/index.js';

export interface Assignment {
  readonly credential: Credential;
  readonly folder: string;
}

if (!parentPort) throw new Error('This is a worker. Run sign-batch instead.');
const { credential, folder } = workerData as Assignment;
const signer = XmlSigner.create();

for await (const [invoice] of on(parentPort, 'message') as AsyncIterable<[InvoiceInput]>) {
  await writeFile(join(folder, `${invoice.id}.xml`), await signer.sign(buildInvoice(invoice), credential));
  parentPort.postMessage(invoice.id);
}
