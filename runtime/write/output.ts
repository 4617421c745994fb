import { MAX_ISSUES, XmlDataError } from '../errors.js';
import { Fault, issueAt, type Path } from '../fault.js';
import { tooDeep } from '../limits.js';
import type { Level } from './level.js';
import { ASYNC_IN_MEMORY, isAsync, type List, ranDry, READ_TWICE, startReading } from './lists.js';
import type { Naming } from './naming.js';

export interface OutputSettings {
  readonly level: Level;
  readonly streaming: boolean;
  /** The items that one-shot iterators gave, where a document is written more than once. */
  readonly replay: Map<List, unknown[]> | undefined;
}

export interface ListWriter<Out extends Output = Output> {
  write(item: unknown, out: Out): void;
  finish?(count: number, out: Out): void;
}

/** Work that a stream does when it gets there, with the text that comes before it. */
export interface Hole {
  readonly before: string;
  readonly path: Path;
  readonly ancestors: readonly object[];
  readonly work: (() => void) | { readonly list: List; readonly writer: ListWriter };
}

/** Flattening in pieces of this size keeps a large document from being one deep rope, which doubles the speed. */
export const CHUNK_LENGTH = 16_384;
/** A stream writes an array up to this long at once. */
const SHORT_LIST = 32;

/**
 * The state of one pass over a document's data. Writers are plain recursive functions, which is what makes them fast.
 * For a stream they leave a {@link Hole} at each long or lazy list, and the stream fills the holes in order.
 */
export class Output {
  /** The root as it is spelled. Its `<name` and declarations are not in `text`: they are known only at the end. */
  readonly root: string;
  readonly naming: Naming;
  text = '';
  /** What came before `text`, in a document that is built in memory. */
  readonly chunks: string[] = [];
  holes: Hole[] = [];
  path: (string | number)[] = [];
  ancestors: object[] = [];
  readonly faults: { readonly path: Path; readonly fault: Fault }[] = [];
  /** Nothing has been written since the last start tag that {@link close} may turn into `<name/>`. */
  childless = false;
  readonly #settings: OutputSettings;
  readonly #maxDepth: number;
  readonly #declared: string[];
  #rootIsOut = false;

  constructor(root: string, naming: Naming, settings: OutputSettings, maxDepth: number) {
    this.root = root;
    this.naming = naming;
    this.#settings = settings;
    this.#maxDepth = maxDepth;
    this.#declared = naming.always.slice();
  }

  fault(fault: Fault, key?: string): void {
    this.faults.push({ path: key === undefined ? [...this.path] : [...this.path, key], fault });
    if (this.faults.length >= MAX_ISSUES) this.throwIfFaulty();
  }

  throwIfFaulty(): void {
    if (this.faults.length === 0) return;
    const issues = this.faults.map(({ path, fault }) => issueAt(path, fault));
    throw new XmlDataError(issues, this.root);
  }

  /** Has the root declare a prefix. In a stream it may be too late for that; then the declaration is returned. */
  declare(prefix: string): string {
    if (this.#declared.includes(prefix)) return '';
    if (this.#rootIsOut) return this.naming.declarationOf(prefix);
    this.#declared.push(prefix);
    return '';
  }

  takeRootTag(): string {
    this.#rootIsOut = true;
    return `<${this.root}${this.naming.declarationsOf(this.#declared)}`;
  }

  /** Begins an element. A cycle shows as endless depth, so it costs nothing to look for until then. */
  enter(data: object): void {
    if (this.ancestors.push(data) > this.#maxDepth) this.#stopTooDeep();
  }

  leave(): void {
    this.ancestors.pop();
  }

  /** Ends an element that set {@link childless} after its start tag. */
  close(endTag: string): void {
    if (this.holes.length > 0) return this.defer(() => this.close(endTag));
    this.text = this.childless ? `${this.text.slice(0, -1)}/>` : this.text + endTag;
    this.childless = false;
  }

  /** Writes now, or after the holes before it, so that totals are read only once the lines have been. */
  inOrder(writer: ListWriter<this>, value: unknown): void {
    if (this.holes.length > 0) this.defer(() => writer.write(value, this));
    else writer.write(value, this);
  }

  defer(work: Hole['work']): void {
    this.holes.push({ before: this.text, path: [...this.path], ancestors: [...this.ancestors], work });
    this.text = '';
  }

  each(given: List, writer: ListWriter<this>): void {
    const list = this.#settings.replay?.get(given) ?? given;
    const isArray = Array.isArray(list);
    if (this.#settings.streaming && !(isArray && list.length <= SHORT_LIST)) return this.defer({ list, writer });
    const count = isArray ? this.#eachOfArray(list, writer) : this.#eachOfIterable(list, writer);
    if (count === undefined) return;
    if (this.holes.length > 0) this.defer(() => writer.finish?.(count, this));
    else writer.finish?.(count, this);
  }

  #eachOfArray(items: readonly unknown[], writer: ListWriter<this>): number {
    for (let index = 0; index < items.length; index++) this.#writeItem(items[index], index, writer);
    return items.length;
  }

  #eachOfIterable(list: List, writer: ListWriter<this>): number | void {
    if (isAsync(list)) return this.fault(ASYNC_IN_MEMORY);
    const items = startReading(list);
    if (!items) return this.fault(READ_TWICE);
    const kept: unknown[] | undefined = this.#settings.replay && [];
    let count = 0;
    for (const item of items) {
      kept?.push(item);
      this.#writeItem(item, count++, writer);
    }
    if (ranDry(list, count)) return this.fault(READ_TWICE);
    if (kept) this.#settings.replay?.set(list, kept);
    return count;
  }

  #writeItem(item: unknown, index: number, writer: ListWriter<this>): void {
    this.path.push(index);
    this.inOrder(writer, item);
    this.path.pop();
    if (this.text.length > CHUNK_LENGTH && !this.#settings.streaming && !this.childless) {
      // Matching makes the engine flatten the string.
      /^/.test(this.text);
      this.chunks.push(this.text);
      this.text = '';
    }
  }

  #stopTooDeep(): void {
    const repeat = this.ancestors.findIndex((data, depth) => this.ancestors.indexOf(data) < depth);
    if (repeat < 0) this.fault(tooDeep(this.#maxDepth));
    else {
      let keys = 0;
      this.path = this.path.filter((step) => (typeof step === 'string' && step[0] !== '$' ? ++keys : keys) <= repeat);
      this.fault(new Fault('cycle', 'the data contains itself here.'));
    }
    this.throwIfFaulty();
  }
}
