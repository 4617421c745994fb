import type { Terminal } from './terminal.js';

export interface Flag {
  readonly help: string;
  /** What the help shows for its value. A flag with neither this nor `choices` takes none. */
  readonly value?: string;
  readonly choices?: readonly string[];
  readonly short?: string;
  readonly repeats?: true;
}

export type Flags = Readonly<Record<string, Flag>>;

type ValueOf<Given extends Flag> = Given extends { repeats: true }
  ? readonly string[]
  : Given extends { choices: readonly (infer Choice)[] }
    ? Choice
    : Given extends { value: string }
      ? string
      : true;

/** The flags that were given, by their long names. */
export type FlagValues<Known extends Flags> = { readonly [Name in keyof Known]?: ValueOf<Known[Name]> };

export interface Command<Known extends Flags = Flags> {
  /** What follows the program's name. */
  readonly usage: readonly string[];
  readonly description: string;
  readonly flags: Known;
  /** Advice for flags that people try, and that are left out on purpose. */
  readonly refused?: Readonly<Record<string, string>>;
  readonly examples: readonly string[];
  /** A fault that is reported through the terminal fails the run, as one that is thrown does. */
  run(operands: readonly string[], flags: FlagValues<Known>, terminal: Terminal): Promise<void>;
}

/** Infers the types of a command's flags from their descriptions. */
export function defineCommand<const Known extends Flags>(command: Command<Known>): Command<Known> {
  return command;
}
