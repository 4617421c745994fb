// The code is one ESM build and the declarations are one CommonJS tree, since that is what both module systems can
// load: Node can require() ESM, but TypeScript before 5.8 refuses to. So `import` and `require` give the same classes
// and the same types, and each entry needs only files that forward to them.
import { posix } from 'node:path';

export const TYPES_FOLDER = 'dist/types';

/** The forwarding files for the `exports` of package.json, as `[path, text]`. */
export function entryFiles(exports) {
  const entries = Object.values(exports).filter((target) => target.require);
  return [[`${TYPES_FOLDER}/package.json`, '{ "type": "commonjs" }\n'], ...entries.flatMap(forwardersOf)];
}

function forwardersOf({ require: commonJs, default: esm }) {
  const declarations = posix.join(TYPES_FOLDER, posix.relative('dist', esm));
  const types = `export * from '${posix.relative(posix.dirname(esm), declarations)}';\n`;
  return [
    [esm.replace(/\.js$/, '.d.ts'), types],
    [commonJs.replace(/\.cjs$/, '.d.cts'), types],
    [commonJs, `module.exports = require('./${posix.basename(esm)}');\n`],
  ];
}
