import { openSync } from 'node:fs';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { ReadStream } from 'node:tty';
import type { Surroundings } from '../terminal.js';

/** Asks for a line that is not shown as it is typed. Gives nothing if there is no one to ask, or if they cancel. */
export async function askHidden(question: string, { stdin, stderr }: Surroundings): Promise<string | undefined> {
  if (!stderr.isTTY) return undefined;
  const input = stdin.isTTY && stdin.readable ? stdin : openKeyboard();
  if (!input) return undefined;
  // As a terminal it turns the echo off and edits the line itself, and with no output it shows nothing.
  const lines = createInterface({ input, terminal: true, historySize: 0 });
  stderr.write(question);
  const answer = await new Promise<string | undefined>((done) => {
    lines.once('line', done).once('close', () => done(undefined));
  });
  lines.close();
  if (input !== stdin) input.destroy();
  stderr.write('\n');
  return answer;
}

/** For when standard input carries the document. */
function openKeyboard(): Readable | undefined {
  try {
    return new ReadStream(openSync(process.platform === 'win32' ? '\\\\.\\CONIN$' : '/dev/tty', 'r+'));
  } catch {
    return undefined;
  }
}
