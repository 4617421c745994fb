import { Ajv2020 } from 'ajv/dist/2020.js';

function refuse(message: string): never {
  throw new Error(message);
}

/** Compiles with Ajv's defaults, except that what its strict mode only logs is an error too. */
export function compileStrictly(text: string) {
  return new Ajv2020({ logger: { log: refuse, warn: refuse, error: refuse } }).compile(JSON.parse(text));
}
