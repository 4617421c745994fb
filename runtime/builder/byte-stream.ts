import { type Encoding, encodeXml } from '../text/encode.js';

export async function* encodeChunks(
  chunks: AsyncIterable<string>,
  encoding: Encoding,
): AsyncGenerator<Uint8Array, void> {
  for await (const chunk of chunks) if (chunk) yield encodeXml(chunk, encoding);
}

/** A stream that reads nothing ahead of its reader. `open` gets a signal that tells of a cancelled stream. */
export function byteStream(
  open: (signal: AbortSignal) => AsyncGenerator<Uint8Array, void>,
): ReadableStream<Uint8Array> {
  const cancelled = new AbortController();
  const chunks = open(cancelled.signal);
  return new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const next = await chunks.next();
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
      async cancel() {
        cancelled.abort();
        await chunks.return();
      },
    },
    { highWaterMark: 0 },
  );
}
