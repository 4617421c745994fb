import { type Credential, loadCredential, SignatureError } from '../../../runtime/sign/index.js';
import type { FlagValues } from '../command.js';
import { wholeNumberOf } from '../flag-values.js';
import { printable, type Surroundings } from '../terminal.js';
import { UsageError } from '../usage-error.js';
import { PASSWORD_ADVICE, PASSWORD_FLAGS, storedPassword } from './password.js';
import { askHidden } from './prompt.js';

export const CREDENTIAL_FLAGS = {
  key: { value: 'file', short: 'k', help: 'a .p12 or .pfx file, or a key as PEM or DER' },
  certificate: { value: 'file', repeats: true, help: "the key's certificate, and those of its issuers" },
  ...PASSWORD_FLAGS,
  select: { value: 'alias-or-serial', help: 'choose among several keys in the file' },
  'allow-expired': { help: 'sign with a certificate outside its validity' },
  'max-iterations': { value: 'n', help: 'the bound on deriving a key from the password' },
} as const;

/** Asks for the password only if none is stored and the key turns out to need one. */
export async function openCredential(
  flags: FlagValues<typeof CREDENTIAL_FLAGS>,
  surroundings: Surroundings,
): Promise<Credential> {
  const { key, certificate, select, 'allow-expired': allowExpired } = flags;
  if (!key) throw new UsageError('Name the key, as in: --key company.p12');
  const maxIterations = wholeNumberOf('--max-iterations', flags['max-iterations']);
  const open = (password: string | undefined): Promise<Credential> =>
    loadCredential(certificate ? { key, certificate } : key, { password, select, allowExpired, maxIterations });

  const stored = await storedPassword(flags, surroundings);
  try {
    return await open(stored);
  } catch (error) {
    if (!(error instanceof SignatureError)) throw error;
    if (error.code === 'certificate-missing') throw withAdvice(error, 'Name it with --certificate.');
    if (error.code !== 'wrong-password' || stored !== undefined) throw error;
    const typed = await askHidden(printable(`Password for ${key}: `), surroundings);
    if (typed === undefined) throw withAdvice(error, PASSWORD_ADVICE);
    return open(typed);
  }
}

function withAdvice({ code, message }: SignatureError, advice: string): SignatureError {
  return new SignatureError(code, `${message} ${advice}`);
}
