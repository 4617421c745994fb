import type { WriterFunction } from 'ts-morph';

/**
 * Marks the lines of text that is laid out already, since ts-morph indents all lines of a type or initializer after
 * the first. No schema can hold U+0000.
 */
export function flush(text: string): string {
  return text.replaceAll('\n', '\n\0');
}

/** Takes that indentation, and the marks, out of a printed file. */
export function applyFlush(printed: string): string {
  return printed.replace(/^ *\0/gm, '');
}

/** ts-morph puts none between aliases or constants. */
export const blankLine: WriterFunction = (writer) => {
  if (writer.getLength() > 0) writer.blankLineIfLastNot();
};
