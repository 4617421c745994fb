// Writes data that no schema describes.
import { Fault } from '../fault.js';
import { QUALIFIED_NAME, splitPrefix } from '../text/names.js';
import { XSI_NAMESPACE } from '../text/namespaces.js';
import type { Scope } from '../text/scope.js';
import { embeddedText, fragmentOf, isEmbedded } from '../write/embed.js';
import { COMPACT, type Level } from '../write/level.js';
import { isList } from '../write/lists.js';
import type { Output } from '../write/output.js';
import { type Attributes, Node, type NodeParts } from './node.js';
import { isScalar, nodeText, noTextForm, textOf } from './text-of.js';
import { attributesText, illegalName, scopeWithin } from './write-attributes.js';

/** A legal name, with its tags as they were last needed. */
interface Tag {
  readonly name: string;
  readonly prefix: string;
  readonly end: string;
  level: Level;
  start: string;
}

const MAX_CACHED_TAGS = 10_000;
const tags = new Map<unknown, Tag>();

function tagOf(name: unknown, level: Level): Tag | undefined {
  let tag = tags.get(name);
  if (!tag) {
    if (typeof name !== 'string' || !QUALIFIED_NAME.test(name)) return undefined;
    if (tags.size >= MAX_CACHED_TAGS) tags.clear();
    tags.set(
      name,
      (tag = { name, prefix: splitPrefix(name)[0], end: `</${name}>`, level: COMPACT, start: `<${name}>` }),
    );
  }
  if (tag.level !== level) {
    tag.level = level;
    tag.start = [level.margin, '<', tag.name, '>'].join('');
  }
  return tag;
}

/** Writes what stands under a key: one element, or one for each item of a list. */
function writeEntry(key: string, value: unknown, scope: Scope, level: Level, out: Output, inList = false): void {
  if (value === undefined) return;
  if (out.holes.length > 0) return out.defer(() => writeEntry(key, value, scope, level, out, inList));
  if (value instanceof Node) return writeNode(value, key, scope, level, out);
  const isRecord = typeof value === 'object' && value?.constructor === Object && !isList(value) && !isEmbedded(value);
  if (!isRecord && !inList && isRepeated(value)) {
    return out.each(value, { write: (item) => writeEntry(key, item, scope, level, out, true) });
  }
  const tag = tagOf(key, level);
  if (!tag || tag.prefix || (typeof value === 'object' && !isRecord)) {
    const node = value === null || isScalar(value) ? Node.create().value(value) : Node.create().children(value);
    return inList && isRepeated(value) ? out.fault(NESTED_LIST) : writeNode(node, key, scope, level, out);
  }

  // The usual cases, which need no node: a plain name with a value or with keys.
  if (isRecord) {
    out.text += tag.start;
    out.childless = true;
    out.enter(value);
    writeKeys(value, scope, level.inner, out);
    out.leave();
    return out.close(level.margin + tag.end);
  }
  const text = textOf(value, false);
  if (typeof text !== 'string') return out.fault(text);
  out.text += text ? tag.start + text + tag.end : `${level.margin}<${key}/>`;
  out.childless = false;
}

const NESTED_LIST = new Fault('type', 'a list directly inside a list has no form in XML.');

function isRepeated(value: unknown): value is Iterable<unknown> {
  return isList(value) && !(value instanceof Map) && !ArrayBuffer.isView(value);
}

function writeKeys(record: object, scope: Scope, level: Level, out: Output): void {
  for (const key of Object.keys(record)) {
    out.path.push(key);
    writeEntry(key, (record as Record<string, unknown>)[key], scope, level, out);
    out.path.pop();
  }
}

/** With `isRoot`, the start tag's `<name` is left to the document. */
export function writeNode(
  node: Node,
  key: string | undefined,
  outer: Scope,
  level: Level,
  out: Output,
  isRoot = false,
): void {
  const { parts } = node;
  const name = parts.name ?? key;
  const tag = tagOf(name, level);
  if (!tag) return out.fault(name === undefined ? new Fault('name', 'a Node needs a name here.') : illegalName(name));
  const isNil = parts.value === null && !parts.transform;
  const attributes = isNil ? withNil(parts, out) : parts.attributes;
  const scope = attributes ? scopeWithin(attributes, outer, out) : outer;
  const expanded = tag.prefix && scope.expand(tag.name);
  if (expanded instanceof Fault) out.fault(expanded);
  if (isNil && scope.resolve(out.naming.xsi) !== XSI_NAMESPACE) {
    out.fault(new Fault('namespace', `nil needs the prefix "${out.naming.xsi}", which is declared as something else.`));
  }

  const text = isNil || (parts.value === undefined && !parts.transform) ? '' : nodeText(parts, false);
  if (text instanceof Fault) return out.fault(text);
  out.text += `${isRoot ? '' : `${level.margin}<${tag.name}`}${attributesText(attributes, tag.prefix, scope, out)}>${text}`;
  out.childless = text === '';

  const isMixed = text !== '' || attributes?.['xml:space'] === 'preserve' || parts.children.some(holdsText);
  const inner = isMixed ? COMPACT : level.inner;
  if (parts.children.length > 0) {
    // A node may have been made just now around the data, and it is the data that a cycle repeats.
    out.enter(Object(parts.children[0]) as object);
    for (const child of parts.children) writeChild(child, scope, inner, out);
    out.leave();
  }
  out.close(isMixed ? tag.end : level.margin + tag.end);
}

function withNil({ attributes, children }: NodeParts, out: Output): Attributes {
  const nil = `${out.naming.xsi}:nil`;
  if (children.length > 0) out.fault(new Fault('nil', 'a nil element cannot have children.'));
  if (attributes?.[nil] !== undefined) out.fault(new Fault('duplicate', `a nil element has "${nil}" already.`));
  return { ...attributes, [nil]: true };
}

/** Ready-made XML counts, since it may begin or end with text. */
function holdsText(child: unknown): boolean {
  if (child === undefined || child === null) return false;
  return Array.isArray(child)
    ? child.some((item) => !Array.isArray(item) && holdsText(item))
    : isScalar(child) || '$xml' in (child as object);
}

/** Writes content that has no key to name it. */
function writeChild(child: unknown, scope: Scope, level: Level, out: Output, inList = false): void {
  if (child === undefined) return;
  if (out.holes.length > 0) return out.defer(() => writeChild(child, scope, level, out, inList));
  if (child === null)
    return out.fault(new Fault('nil', 'null needs a name. Put it under a key, or use Node.nil(name).'));
  if (child instanceof Node) {
    out.path.push(child.parts.name ?? '?');
    writeNode(child, undefined, scope, level, out);
    return void out.path.pop();
  }
  if (isRepeated(child)) {
    return inList
      ? out.fault(NESTED_LIST)
      : out.each(child, { write: (item) => writeChild(item, scope, level, out, true) });
  }
  if (isScalar(child)) return writeText(textOf(child, false), level, out);
  const record = child as object;
  if (isEmbedded(record)) {
    const fragment = fragmentOf(record, scope, out);
    if (fragment) writeText(level.margin + embeddedText(fragment, scope, out), fragment.hasText ? level : COMPACT, out);
  } else if (Object.prototype.toString.call(record) === '[object Object]') writeKeys(record, scope, level, out);
  else out.fault(noTextForm(record));
}

function writeText(text: string | Fault, level: Level, out: Output): void {
  if (text instanceof Fault) return out.fault(text);
  if (level !== COMPACT) {
    return out.fault(
      new Fault('type', 'text from an iterator would be indented. Pass an array, or { indent: false }.'),
    );
  }
  out.text += text;
  if (text) out.childless = false;
}
