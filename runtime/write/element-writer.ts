import { Fault, wrongType } from '../fault.js';
import { isAbstract, variantNamed } from '../model/derivation.js';
import { bodyOf } from '../model/model.js';
import { type Body, canBeNil, type Element, fieldsOf, isGroup, type Type } from '../model/types.js';
import { withPrefix } from '../text/names.js';
import { declaration } from '../text/scope.js';
import type { Format } from '../values/format-decimal.js';
import { holdsQNames } from '../values/simple-type.js';
import { asRecord, type DataRecord } from './as-record.js';
import { encoderOf } from './encode-value.js';
import { KeyRun } from './key-run.js';
import { COMPACT } from './level.js';
import { makePlan, type Plan } from './plan.js';
import type { ElementWriting, Site } from './site.js';
import type { TypedOutput } from './typed-output.js';

/** What `$type` and `$nil` have settled. */
interface Variant {
  readonly type: Type | undefined;
  readonly nil: boolean;
}

/** Writes one element of the schema at one site. This is the hot path. */
export class ElementWriter implements ElementWriting {
  readonly element: Element;
  readonly type: Type;
  readonly nil: boolean;
  readonly prefix: string;
  readonly start: string;
  readonly end: string;
  readonly indentedEnd: string;
  readonly inside: Site;
  readonly inline: Format | undefined;
  readonly #site: Site;
  readonly #isRoot: boolean;
  readonly #variant: Variant | undefined;
  readonly #body: Body;
  /** Present where `null` needs nothing but this. */
  readonly #nilTag: string | undefined;
  readonly #listKeys: ReadonlySet<string>;
  readonly #runs = new KeyRun<Plan>();
  readonly #variants = [
    new Map<Type | undefined, ElementWriter>(),
    new Map<Type | undefined, ElementWriter>(),
  ] as const;

  /** For the root, `<name` is left to the document. */
  constructor(element: Element, site: Site, isRoot = false, variant?: Variant) {
    const { namespace, local } = element.name;
    this.element = element;
    this.type = variant?.type ?? element.type;
    this.nil = variant?.nil ?? false;
    this.#site = site;
    this.#isRoot = isRoot;
    this.#variant = variant;
    const body = (this.#body = bodyOf(this.type));
    this.#listKeys = new Set(
      fieldsOf(body.content).flatMap((field) => (isGroup(field) || field.repeated ? [field.key] : [])),
    );

    this.prefix = site.naming.elementPrefixOf(namespace);
    const name = withPrefix(this.prefix, local);
    const defaultNamespace = this.prefix ? site.defaultNamespace : namespace;
    const redeclared = defaultNamespace === site.defaultNamespace ? '' : declaration('', defaultNamespace);
    const holdsText = body.mixed || body.untyped;
    this.start = isRoot ? '' : `${site.level.margin}<${name}${redeclared}`;
    this.end = `</${name}>`;
    this.indentedEnd = holdsText ? this.end : site.level.margin + this.end;
    this.inside = { ...site, level: holdsText ? COMPACT : site.level.inner, defaultNamespace };

    const needsNoAttribute = !body.attributes.some(({ required }) => required) && !isAbstract(this.type);
    const takesBare = needsNoAttribute && body.value && !holdsQNames(body.value);
    this.inline = takesBare ? encoderOf(body.value, element.fixed, false) : undefined;
    this.#nilTag = needsNoAttribute && canBeNil(element) ? [this.start, ` ${site.naming.xsi}:nil="true"/>`].join('') : undefined;
  }

  /** One long method, because each call here would be a frame more for every level of a deep document. */
  write(value: unknown, out: TypedOutput): void {
    if (value === null) return this.#writeNil(out);
    const isPlain = typeof value === 'object' && value.constructor === Object && !this.#body.untyped;
    const data = isPlain ? (value as DataRecord) : this.#asRecord(value, out);
    if (!data) return;
    const base = out.valueCount;
    const run = this.#collect(data, out);
    if (run.special && !this.#variant) {
      out.valueCount = base;
      return this.#variantFor(data, out)?.write(value, out);
    }
    const { steps, tail, firstList } = this.#begin(run, out);
    out.enter(value);

    // The text is kept in a local until another writer needs it.
    let text = out.text;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index]!;
      const field = step.slot < 0 ? undefined : out.values[base + step.slot];
      if (step.encode !== undefined) {
        const encoded = step.encode(field, out);
        if (typeof encoded === 'string') text = text + step.before + encoded;
        else out.fault(encoded, step.key);
        continue;
      }
      out.text = text + step.before;
      if (index === firstList) out.childless = true;
      out.path.push(step.key!);
      if (out.holes.length > 0) out.deferItem(step.writer!, field);
      else step.writer!.write(field, out);
      out.path.pop();
      text = out.text;
    }
    out.text = text + tail;
    out.leave();
    out.valueCount = base;
    if (firstList >= 0) out.close(this.indentedEnd);
  }

  #asRecord(value: unknown, out: TypedOutput): DataRecord | void {
    const record = value === undefined && this.element.implied ? NO_KEYS : asRecord(value, this.#body);
    return record instanceof Fault ? out.fault(record) : record;
  }

  /** Puts the values that count on the output's stack, and gives the run of their keys. */
  #collect(data: DataRecord, out: TypedOutput): KeyRun<Plan> {
    const { values } = out;
    let count = out.valueCount;
    let run = this.#runs;
    for (const key in data) {
      const value = data[key];
      if (value === undefined) continue;
      const inline = typeof value !== 'object' && value !== '';
      if (!inline && Array.isArray(value) && value.length === 0 && this.#listKeys.has(key)) continue;
      run = run.followedBy(key, inline);
      values[count++] = value;
    }
    out.valueCount = count;
    return run;
  }

  #begin(run: KeyRun<Plan>, out: TypedOutput): Plan {
    const plan = (run.plan ??= makePlan(this, run.entries(), this.#variant ? '' : this.start));
    if (plan.declaredIn !== out.id) {
      plan.declaredIn = out.id;
      for (const prefix of plan.prefixes) out.declare(prefix);
    }
    if (plan.faults.length > 0) for (const { fault, key } of plan.faults) out.fault(fault, key);
    if (this.#variant) out.text += this.start + this.#xsiAttributes(out);
    return plan;
  }

  #writeNil(out: TypedOutput): void {
    if (this.#nilTag !== undefined && out.declare(out.naming.xsi) === '') {
      if (this.prefix) out.declare(this.prefix);
      out.text += this.#nilTag;
    } else this.write(NIL, out);
  }

  /** The writer for what `$type` and `$nil` ask for. */
  #variantFor({ $type, $nil: nil = false }: DataRecord, out: TypedOutput): ElementWriter | void {
    const { element } = this;
    if (typeof nil !== 'boolean') return out.fault(wrongType('true', nil), '$nil');
    if ($type !== undefined && typeof $type !== 'string') return out.fault(wrongType('the name of a type', $type), '$type');
    const type = $type === undefined ? undefined : variantNamed(this.#site.model, element, $type);
    if (type instanceof Fault) return out.fault(type, '$type');
    if (nil && !canBeNil(element)) {
      const advice = element.min === 0 && !element.repeated ? ' Use undefined to leave it out.' : '';
      return out.fault(new Fault('nil', `is not nillable.${advice}`));
    }
    const variants = this.#variants[nil ? 1 : 0];
    let writer = variants.get(type);
    if (!writer) variants.set(type, (writer = new ElementWriter(element, this.#site, this.#isRoot, { type, nil })));
    return writer;
  }

  #xsiAttributes(out: TypedOutput): string {
    const { xsi } = out.naming;
    const typeName = this.#variant?.type?.name;
    const nil = this.nil ? ` ${xsi}:nil="true"` : '';
    if (!typeName) return nil && out.declare(xsi) + nil;
    const spelled = typeName.namespace === this.inside.defaultNamespace ? typeName.local : out.qualify(typeName);
    if (!spelled)
      out.fault(new Fault('namespace', 'a type in no namespace cannot be named under a default one.'), '$type');
    return `${out.declare(xsi)}${out.takeDeclarations()} ${xsi}:type="${spelled}"${nil}`;
  }
}

const NO_KEYS: DataRecord = {};
const NIL: DataRecord = { $nil: true };
