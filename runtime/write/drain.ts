import { isAsync, type List, ranDry, READ_TWICE, startReading } from './lists.js';
import { CHUNK_LENGTH, type ListWriter, type Output } from './output.js';

/**
 * Fills an output's holes in order, and gives its text in chunks; the last, short one stays in `out.text`.
 * Ending it early, or a fault, closes the lists that are being read.
 */
export async function* drain(out: Output, signal: AbortSignal | undefined): AsyncGenerator<string, void> {
  const { holes, text: after } = out;
  out.holes = [];
  out.text = '';
  for (const { before, path, ancestors, work } of holes) {
    out.text += before;
    out.path = [...path];
    out.ancestors = [...ancestors];
    if (typeof work === 'function') work();
    else yield* drainList(work.list, work.writer, out, signal);
    out.throwIfFaulty();
    if (out.holes.length > 0) yield* drain(out, signal);
  }
  out.text += after;
}

async function* drainList(
  list: List,
  writer: ListWriter,
  out: Output,
  signal: AbortSignal | undefined,
): AsyncGenerator<string, void> {
  const items = startReading(list);
  if (!items) return out.fault(READ_TWICE);
  const { path, ancestors } = out;
  let count = 0;

  const isFull = (): boolean => out.text.length >= CHUNK_LENGTH && !out.childless;
  /** Tells whether there is more to do before the next item. */
  const write = (item: unknown): boolean => {
    signal?.throwIfAborted();
    path.push(count++);
    writer.write(item, out);
    path.pop();
    out.throwIfFaulty();
    return out.holes.length > 0 || isFull();
  };
  async function* catchUp(): AsyncGenerator<string, void> {
    if (out.holes.length > 0) yield* drain(out, signal);
    out.path = path;
    out.ancestors = ancestors;
    if (!isFull()) return;
    const chunk = out.text;
    out.text = '';
    yield chunk;
  }

  try {
    // Awaiting each item of a synchronous list would cost more than writing it.
    if (isAsync(items)) {
      for await (const item of items) if (write(item)) yield* catchUp();
    } else {
      for (const item of items) if (write(item)) yield* catchUp();
    }
  } finally {
    if (ranDry(list, count)) out.fault(READ_TWICE);
  }
  if (out.faults.length === 0) writer.finish?.(count, out);
}
