import ts from 'typescript';

const host = {
  ...ts.sys,
  getCanonicalFileName: (path) => path,
  getNewLine: () => '\n',
  onUnRecoverableConfigFileDiagnostic(diagnostic) {
    throw new Error(ts.formatDiagnostic(diagnostic, host));
  },
};

/** Does what `tsc -p` does, but gives the files as `[path, text]` instead of writing them. */
export function compile(configPath, overrides) {
  const config = ts.getParsedCommandLineOfConfigFile(configPath, overrides, host);
  const program = ts.createProgram(config.fileNames, config.options, undefined, undefined, config.errors);
  const diagnostics = ts.getPreEmitDiagnostics(program);
  const files = [];
  program.emit(undefined, (path, text) => files.push([path, text]));
  return { files, errors: ts.formatDiagnostics(diagnostics, host) };
}
