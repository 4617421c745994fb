import { Fault, wrongType } from '../fault.js';
import { isAbstract, variantNamed } from '../model/derivation.js';
import { bodyOf } from '../model/model.js';
import { type Body, type Element, fieldsOf, isGroup, type Type } from '../model/types.js';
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

    const isBare = body.value && !holdsQNames(body.value) && !body.attributes.some(({ required }) => required);
    this.inline = isBare && !isAbstract(this.type) ? encoderOf(body.value, element.fixed, false) : undefined;
  }

  write(value: unknown, out: TypedOutput): void {
    const isPlain = typeof value === 'object' && value !== null && value.constructor === Object;
    if (isPlain && !this.#body.untyped) return this.#writeRecord(value as DataRecord, out);
    if (value === null) return this.#writeAs(undefined, true, NO_KEYS, out);
    const record = value === undefined && this.element.implied ? NO_KEYS : asRecord(value, this.#body);
    if (record instanceof Fault) out.fault(record);
    else this.#writeRecord(record, out);
  }

  #writeRecord(data: DataRecord, out: TypedOutput): void {
    const { values, valueCount: base } = out;
    let count = base;
    let run = this.#runs;
    for (const key in data) {
      const value = data[key];
      if (value === undefined) continue;
      const inline = typeof value !== 'object' && value !== '';
      if (!inline && Array.isArray(value) && value.length === 0 && this.#listKeys.has(key)) continue;
      const { likely } = run;
      run =
        likely !== undefined && likely.key === key && likely.inline === inline ? likely : run.followedBy(key, inline);
      values[count++] = value;
    }
    if (run.special && !this.#variant) return this.#writeVariant(data, out);

    const plan = (run.plan ??= makePlan(this, run.entries(), this.#variant ? '' : this.start));
    if (plan.declaredIn !== out.id) {
      plan.declaredIn = out.id;
      for (const prefix of plan.prefixes) out.declare(prefix);
    }
    if (this.#variant) out.text += this.start + this.#xsiAttributes(out);
    out.valueCount = count;
    out.enter(data);
    runPlan(plan, base, out);
    out.leave();
    out.valueCount = base;
    if (plan.firstList >= 0) out.close(this.indentedEnd);
  }

  #writeVariant(data: DataRecord, out: TypedOutput): void {
    const { $type, $nil = false } = data;
    if (typeof $nil !== 'boolean') return out.fault(wrongType('true', $nil), '$nil');
    if ($type !== undefined && typeof $type !== 'string')
      return out.fault(wrongType('the name of a type', $type), '$type');
    const type = $type === undefined ? undefined : variantNamed(this.#site.model, this.element, $type);
    if (type instanceof Fault) return out.fault(type, '$type');
    this.#writeAs(type, $nil, data, out);
  }

  #writeAs(type: Type | undefined, nil: boolean, data: DataRecord, out: TypedOutput): void {
    if (nil && (!this.element.nillable || this.element.fixed !== undefined)) {
      const advice = this.element.min === 0 && !this.element.repeated ? ' Use undefined to leave it out.' : '';
      return out.fault(new Fault('nil', `is not nillable.${advice}`));
    }
    const variants = this.#variants[nil ? 1 : 0];
    let writer = variants.get(type);
    if (!writer)
      variants.set(type, (writer = new ElementWriter(this.element, this.#site, this.#isRoot, { type, nil })));
    writer.#writeRecord(data, out);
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

function runPlan(plan: Plan, base: number, out: TypedOutput): void {
  for (const { fault, key } of plan.faults) out.fault(fault, key);
  const { steps } = plan;
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index]!;
    const value = step.slot < 0 ? undefined : out.values[base + step.slot];
    if (step.encode !== undefined) {
      const text = step.encode(value, out);
      if (typeof text === 'string') out.text = out.text + step.before + text;
      else out.fault(text, step.key);
    } else {
      out.text += step.before;
      if (index === plan.firstList) out.childless = true;
      out.path.push(step.key!);
      out.inOrder(step.writer!, value);
      out.path.pop();
    }
  }
  out.text += plan.tail;
}
