import { chmodSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { describe, expect, it, vi } from 'vitest';
import { Node, XmlFlow, XsdValidationError } from 'xml-flow-gen';
import { loadXsd } from 'xml-flow-gen/xsd';
import { buildInvoice } from '../../generated/index.js';
import { folderWith, PROJECT } from '../support/folders.js';
import { invoiceWith, lines } from '../support/invoice.js';
import { BARE, faultsOf, XSI } from '../support/schemas.js';

const textOf = (flow, options?) => new Response(flow.toStream(options)).text();

async function* slowly(items, state = {}) {
  try {
    for (const item of items) {
      state.read = (state.read ?? 0) + 1;
      yield item;
    }
  } finally {
    state.closed = true;
  }
}

describe('toStream', () => {
  it.each([1, 40, 2000])('gives what toXml gives, for %i lines from any kind of list', async (count) => {
    const expected = buildInvoice(invoiceWith([...lines(count)])).toXml();
    for (const list of [[...lines(count)], lines(count), slowly(lines(count)), Readable.from(lines(count))]) {
      expect(await textOf(buildInvoice(invoiceWith(list)))).toBe(expected);
    }
  });

  it('takes async lists at any depth, empty ones too', async () => {
    const body = (list) => ({
      a: list([{ b: list([1, { c: list([]) }]), d: 2 }, Node.create().children(list([Node.create('e')]))]),
      z: { y: list([]) },
    });
    expect(await textOf(XmlFlow.create('r').body(body(slowly)))).toBe(
      XmlFlow.create('r')
        .body(body((items) => items))
        .toXml(),
    );
  });

  it('reads what follows a list only after the list', async () => {
    const total = { $value: 0, currency: 'BOB' };
    function* counted() {
      for (const line of lines(100)) {
        total.$value++;
        yield line;
      }
    }
    expect(await textOf(buildInvoice({ ...invoiceWith(counted()), total }))).toContain(
      '<total currency="BOB">100.00</total>',
    );
  });

  it('declares xsi in place once the root has gone out', async () => {
    const xml = await textOf(XmlFlow.create('r').body({ a: [...Array(5000).fill('x'), null] }), BARE);
    expect(xml).toMatch(new RegExp(`^<r><a>x.*<a ${XSI} xsi:nil="true"/></r>$`));
  });

  it('reads no further than its reader, and closes the source on cancel', async () => {
    const state = {};
    const reader = buildInvoice(invoiceWith(slowly(lines(Infinity), state)))
      .toStream()
      .getReader();
    await reader.read();
    await new Promise((resolve) => setTimeout(resolve, 20));
    expect(state.read).toBeLessThan(200);
    await reader.cancel();
    expect(state.closed).toBe(true);
  });

  it('can be cancelled while its source is silent', async () => {
    const source = new Readable({ objectMode: true, read() {} });
    const reader = XmlFlow.create('r').body({ a: source }).toStream().getReader();
    const read = reader.read();
    await new Promise((resolve) => setImmediate(resolve));
    await reader.cancel();
    expect([await read, source.destroyed]).toEqual([{ done: true, value: undefined }, true]);
  });

  it('neither opens nor destroys a collection that it has not reached', async () => {
    const rows = { [Symbol.asyncIterator]: vi.fn(), destroy: vi.fn() };
    await XmlFlow.create('r').body({ rows }).toStream().cancel();
    expect(rows[Symbol.asyncIterator]).not.toHaveBeenCalled();
    expect(rows.destroy).not.toHaveBeenCalled();
  });

  it('finds a cycle that runs through a lazy list', async () => {
    const loop = { a: { [Symbol.iterator]: () => [loop].values() } };
    await expect(textOf(XmlFlow.create('r').body(loop))).rejects.toMatchObject({
      issues: [{ path: 'a[0]', code: 'cycle' }],
    });
  });

  it('fails at a fault with its path, and closes the source', async () => {
    const state = {};
    const items = [...lines(1000), { name: 'x', price: { $value: '1.005', currency: 'BOB' } }, ...lines(5)];
    await expect(textOf(buildInvoice(invoiceWith(slowly(items, state))))).rejects.toMatchObject({
      issues: [{ path: 'line[1000].price' }],
    });
    expect(state).toEqual({ read: 1001, closed: true });
    await expect(textOf(buildInvoice(invoiceWith(slowly([]))))).rejects.toMatchObject({
      issues: [{ path: 'line', code: 'occurrence' }],
    });
  });
});

describe.each([
  ['a Node stream', (close) => new Readable({ objectMode: true, read() {}, destroy: (_, done) => done(close()) })],
  ['a web stream', (close) => new ReadableStream({ cancel: close })],
  [
    'an iterator',
    (close) => ({
      [Symbol.asyncIterator]() {
        return this;
      },
      next: async () => ({ done: true }),
      return: close,
    }),
  ],
])('%s that is not reached', (_, sourceWith) => {
  const fails = (result) => expect(result).rejects.toThrow();

  it.each([
    ['a cancel before the first read', (line) => buildInvoice(invoiceWith(line)).toStream().cancel()],
    ['a fault before it', (line) => fails(textOf(buildInvoice({ ...invoiceWith(line), id: undefined })))],
    ['a fault in an earlier list', (b) => fails(textOf(XmlFlow.create('r').body({ a: slowly([new Map()]), b })))],
    ['a missing folder', (line) => fails(buildInvoice(invoiceWith(line)).toFile(join(folderWith({}), 'no', 'a.xml')))],
  ])('is closed by %s, and cannot then pass for an empty list', async (_, end) => {
    const close = vi.fn();
    const source = sourceWith(close);
    await end(source);
    expect(close).toHaveBeenCalledOnce();
    await fails(textOf(XmlFlow.create('r').body({ a: source })));
  });
});

describe('one-shot lists', () => {
  it('are an error the second time', async () => {
    const flow = XmlFlow.create('r').body({ a: [1, 2].values() });
    flow.toXml();
    expect(faultsOf(() => flow.toXml())).toEqual(['a iterator']);
    for (const list of [slowly([1]), Readable.from([1]), ReadableStream.from([1])]) {
      const streamed = XmlFlow.create('r').body({ a: list });
      await textOf(streamed);
      await expect(textOf(streamed)).rejects.toMatchObject({ issues: [{ path: 'a', code: 'iterator' }] });
    }
  });

  it('cannot be async in toXml', () => {
    expect(faultsOf(() => buildInvoice(invoiceWith(slowly([]))).toXml())).toEqual(['line iterator']);
  });

  it('do not include an iterable that starts again', () => {
    const flow = XmlFlow.create('r').body({ a: { [Symbol.iterator]: () => [1, 2].values() } });
    expect([flow.toXml(BARE), flow.toXml(BARE)]).toEqual(Array(2).fill('<r><a>1</a><a>2</a></r>'));
  });
});

describe('toFile', () => {
  it('replaces a file and keeps its permissions', async () => {
    const path = join(folderWith({ 'a.xml': 'old' }), 'a.xml');
    chmodSync(path, 0o600);
    const { mode } = statSync(path);
    await buildInvoice(invoiceWith(slowly(lines(500)))).toFile(path, { encoding: 'ISO-8859-1' });
    expect(readFileSync(path)).toEqual(
      Buffer.from(buildInvoice(invoiceWith(lines(500))).toBytes({ encoding: 'ISO-8859-1' })),
    );
    expect(statSync(path).mode).toBe(mode);
  });

  it('leaves the earlier file whole after a fault', async () => {
    const folder = folderWith({ 'a.xml': 'old' });
    async function* failing() {
      yield* lines(2000);
      throw new Error('connection lost');
    }
    await expect(buildInvoice(invoiceWith(failing())).toFile(join(folder, 'a.xml'))).rejects.toThrow('connection lost');
    await expect(buildInvoice(invoiceWith([...lines(2000), {}])).toFile(join(folder, 'b.xml'))).rejects.toThrow(
      'line[2000]',
    );
    expect([readdirSync(folder), readFileSync(join(folder, 'a.xml'), 'utf8')]).toEqual([['a.xml'], 'old']);
  });

  it('names a missing folder', async () => {
    await expect(XmlFlow.create('r').toFile(join(folderWith(), 'no/a.xml'))).rejects.toThrow(
      /a\.xml: its folder does not exist/,
    );
  });
});

describe('validate', () => {
  const path = join(PROJECT, 'schemas/invoice.xsd');
  const wrong = () => XmlFlow.create('invoice').namespaces({ '': 'urn:example:invoice' }).body({ id: 'x' });

  it('checks now with a loaded schema, and keeps what an iterator gave', async () => {
    const xsd = await loadXsd(path);
    const flow = buildInvoice(invoiceWith(lines(3)));
    expect(flow.validate(xsd)).toBe(flow);
    expect(flow.toXml()).toBe(buildInvoice(invoiceWith(lines(3))).toXml());
    expect(() => wrong().validate(xsd)).toThrow(XsdValidationError);
  });

  it('is awaited with a path, and writes no file that fails', async () => {
    expect(
      await buildInvoice(invoiceWith(slowly(lines(3))))
        .validate(path)
        .toXml(),
    ).toBe(buildInvoice(invoiceWith(lines(3))).toXml());
    const folder = folderWith();
    await expect(wrong().validate(path).useStreamMode().toFile(join(folder, 'a.xml'))).rejects.toThrow(
      XsdValidationError,
    );
    expect(readdirSync(folder)).toEqual([]);
  });
});
