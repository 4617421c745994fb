import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function findProgram(name) {
  const folders = process.env.PATH.split(delimiter);
  const path = folders.map((folder) => join(folder, name)).find(existsSync);
  if (!path) throw new Error(`These tests need ${name} on PATH.`);
  return path;
}

/** Fills a folder with the only programs that a user is assumed to have: no C++ compiler, no Python, no tsc. */
export function makeBarePath(folder) {
  mkdirSync(folder);
  symlinkSync(process.execPath, join(folder, 'node'));
  // git's own scripts need the last three.
  for (const name of ['npm', 'npx', 'sh', 'git', 'basename', 'sed', 'uname'])
    symlinkSync(findProgram(name), join(folder, name));
}

/** Gives `run(folder, program, ...args)`, which resolves to what the program printed, or rejects with it. */
export function shellOn(PATH) {
  // `npm run` describes this checkout in the environment, and so does a git hook.
  const ofCheckout = /^(npm_(package|lifecycle|config_local_prefix)|NODE_(PATH|OPTIONS|ENV)$|GIT_|INIT_CWD$)/;
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !ofCheckout.test(name))),
    PATH,
    // npx must run what is installed, and never fetch a package of that name.
    npm_config_yes: 'false',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    npm_config_update_notifier: 'false',
  };
  return (cwd, program, ...args) =>
    new Promise((resolve, reject) => {
      execFile(program, args, { cwd, env }, (error, stdout) =>
        error ? reject(new Error(`${error.message}${stdout}`)) : resolve(stdout),
      );
    });
}
