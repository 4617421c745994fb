import { join, relative } from 'node:path';
import ts from 'typescript';

const STRICT = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  verbatimModuleSyntax: true,
  skipLibCheck: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  types: [],
};

/** Compiles files of a folder in place under the strictest settings, and gives the errors as `file:line: message`. */
export function compile(folder, files, options = {}) {
  const program = ts.createProgram(
    files.map((file) => join(folder, file)),
    { ...STRICT, ...options },
  );
  program.emit();
  return ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    const place = file
      ? `${relative(folder, file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}`
      : '';
    return `${place}: ${ts.flattenDiagnosticMessageText(messageText, ' ').slice(0, 600)}`;
  });
}
