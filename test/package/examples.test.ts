import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { verify } from 'xml-flow-gen/sign';
import { parseInvoice } from '../../generated/index.js';
import { installed, run } from './installed.js';

const { clone } = installed;
const verified = async (signed) => {
  const { content } = await verify(signed, { trusted: [readFileSync(join(clone, '.examples/keys/ca.pem'))] });
  return parseInvoice(content);
};

it('npm start, in a fresh clone, generates the code and prints an invoice', async () => {
  rmSync(join(clone, 'generated'), { recursive: true });
  const printed = await run(clone, 'npm', '--silent', 'start');
  const { id, discount, line } = parseInvoice(printed.slice(printed.indexOf('<?xml')));
  expect([id, discount, line[0].price]).toEqual(['F-2027-001', null, { $value: '4500.00', currency: 'BOB' }]);
  expect(await run(clone, 'git', 'status', '--porcelain')).toBe('');
});

it('example:signed prints an invoice that verifies', async () => {
  const printed = await run(clone, 'npm', '--silent', 'run', 'example:signed');
  expect((await verified(/<\?xml.*<\/invoice>/s.exec(printed)[0])).id).toBe('F-2027-002');
  expect(printed).toContain('F-2027-002 for 4400.00 BOB is valid, and signed by CN=Test company');
});

it('example:batch writes every invoice, and each verifies', async () => {
  await run(clone, 'npm', '--silent', 'run', 'example:batch');
  const folder = join(clone, '.examples/signed');
  const names = readdirSync(folder);
  expect(names).toHaveLength(500);
  for (const name of names) expect(`${(await verified(readFileSync(join(folder, name)))).id}.xml`).toBe(name);
});
