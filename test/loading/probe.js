// For `node --import`: writes a line to the file in PROBE_LOG for each module that the program loads, by any means.
import { appendFileSync } from 'node:fs';
import Module, { register } from 'node:module';
import { isMainThread } from 'node:worker_threads';

const log = (name) => appendFileSync(process.env.PROBE_LOG, `${name}\n`);

/** Node calls this for each `import`, on a thread of its own. */
export function resolve(specifier, context, next) {
  log(specifier);
  return next(specifier, context);
}

function watch(owner, method, nameOf) {
  const original = owner[method];
  owner[method] = function (...values) {
    log(nameOf(...values));
    return original.apply(this, values);
  };
}

if (isMainThread) {
  register(import.meta.url);
  watch(Module.prototype, 'require', (name) => name);
  watch(process, 'getBuiltinModule', (name) => name);
  for (const method of ['compile', 'instantiate']) watch(WebAssembly, method, () => 'WebAssembly');
}
