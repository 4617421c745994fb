import type { Command, Flag } from './command.js';

export const PROGRAM = 'xml-flow-gen';

type Row = readonly [term: string, meaning: string];

const TERM_WIDTH = 26;

export function section(title: string, lines: readonly string[]): string {
  return [`${title}:`, ...lines.map((line) => `  ${line}`)].join('\n');
}

/** A term that is too wide for its column gets a line of its own. */
export function table(rows: readonly Row[]): string[] {
  const width = Math.max(...rows.map(([{ length }]) => (length > TERM_WIDTH ? 0 : length))) + 2;
  return rows.flatMap(([term, meaning]) =>
    term.length > TERM_WIDTH ? [term, ' '.repeat(width) + meaning] : [term.padEnd(width) + meaning],
  );
}

function flagRow([name, { short, value, choices, repeats, help }]: [string, Flag]): Row {
  const placeholder = value ?? choices?.join('|');
  return [
    `${short ? `-${short}, ` : ''}--${name}${placeholder ? ` <${placeholder}>` : ''}${repeats ? '...' : ''}`,
    help,
  ];
}

export function helpOf({ usage, description, flags, examples }: Command, more: readonly string[] = []): string {
  const calls = (lines: readonly string[]): string[] => lines.map((line) => `${PROGRAM} ${line}`);
  const parts = [
    description,
    section('Usage', calls(usage)),
    section('Examples', calls(examples)),
    section('Options (... may be repeated)', table(Object.entries(flags).map(flagRow))),
    ...more,
    'Exit code: 0 done, 1 a fault in a schema or document, 2 wrong usage.',
  ];
  return `${parts.join('\n\n')}\n`;
}
