import { Readable, Writable } from 'node:stream';
import { onTestFinished } from 'vitest';
import { main } from '../../generator/cli/main.js';
import { appWith } from '../support/folders.js';

/** Makes a project with these files the working folder, for one test. */
export function enter(files = {}) {
  const before = process.cwd();
  process.chdir(appWith(files));
  onTestFinished(() => process.chdir(before));
}

function sink(isTTY) {
  const chunks = [];
  const stream = new Writable({
    write(chunk, _, done) {
      chunks.push(chunk);
      done();
    },
  });
  return Object.assign(stream, { isTTY, bytes: () => Buffer.concat(chunks) });
}

/** Starts a command line in this process. A string is split at its spaces. */
export function start(line, { input = '', env = {}, terminal = false, ...others } = {}) {
  const [stdout, stderr] = [sink(terminal), sink(terminal)];
  const stdin = Readable.from([Buffer.from(input)]);
  const args = typeof line === 'string' ? line.split(' ').filter(Boolean) : line;
  const exit = main(args, { stdin, stdout, stderr, env, ...others });
  return { exit, bytes: stdout.bytes, out: () => `${stdout.bytes()}`, err: () => `${stderr.bytes()}` };
}

export async function run(line, surroundings = {}) {
  const { exit, out, err } = start(line, surroundings);
  return { code: await exit, out: out(), err: err() };
}
