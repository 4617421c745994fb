import { CONTENT_END, CONTENT_START, END, faultAt, FIELDS, Outline, PARENT, START } from './outline.js';

/** libxml2's own default. Its canonicalizer recurses, and a deeper document can overflow the WebAssembly stack. */
const MAX_DEPTH = 256;

const SLASH = 0x2f;
const BANG = 0x21;
const QUESTION = 0x3f;
const GREATER = 0x3e;
const QUOTE = 0x22;
const APOSTROPHE = 0x27;

/**
 * Finds the elements, stepping over comments, CDATA, processing instructions and attribute values. It does not check
 * that the text is well formed: libxml2 must accept the text before the outline is relied on.
 */
export function outlineOf(text: string): Outline {
  let table = new Int32Array(256 * FIELDS);
  let length = 0;
  const open: number[] = [];
  for (let start = text.indexOf('<'), end; start >= 0; start = text.indexOf('<', end)) {
    const kind = text.charCodeAt(start + 1);
    if (kind === BANG || kind === QUESTION) {
      end = endOfOtherMarkup(text, start);
    } else if (kind === SLASH) {
      end = after(text, '>', start);
      const row = (open.pop() ?? 0) * FIELDS;
      table[row + CONTENT_END] = start;
      table[row + END] = end;
    } else {
      end = endOfTag(text, start);
      if (length === table.length) table = doubled(table);
      table[length + PARENT] = open[open.length - 1] ?? -1;
      table[length + START] = start;
      table[length + CONTENT_START] = table[length + CONTENT_END] = table[length + END] = end;
      if (text.charCodeAt(end - 2) !== SLASH) open.push(length / FIELDS);
      if (open.length > MAX_DEPTH) throw faultAt('limit', text, start, `elements nest more than ${MAX_DEPTH} deep.`);
      length += FIELDS;
    }
  }
  return new Outline(text, table.subarray(0, length));
}

function doubled(table: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * table.length);
  larger.set(table);
  return larger;
}

function endOfTag(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === GREATER) return at + 1;
    if (code === QUOTE || code === APOSTROPHE) at = after(text, code === QUOTE ? '"' : "'", at + 1) - 1;
  }
  return text.length;
}

function endOfOtherMarkup(text: string, start: number): number {
  if (text.startsWith('<?', start)) return after(text, '?>', start + 2);
  if (text.startsWith('<!--', start)) return after(text, '-->', start + 4);
  if (text.startsWith('<!DOCTYPE', start)) {
    const reason = 'a DOCTYPE is not allowed, since its entities and defaults would change what is signed. Remove it.';
    throw faultAt('doctype', text, start, reason);
  }
  return after(text, ']]>', start);
}

function after(text: string, delimiter: string, from: number): number {
  const found = text.indexOf(delimiter, from);
  return found < 0 ? text.length : found + delimiter.length;
}
