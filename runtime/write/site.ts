import type { Model } from '../model/model.js';
import type { Element, Type } from '../model/types.js';
import type { Format } from '../values/format-decimal.js';
import type { Level } from './level.js';
import type { Naming } from './naming.js';
import type { ListWriter } from './output.js';
import type { TypedOutput } from './typed-output.js';

export type ValueWriter = ListWriter<TypedOutput>;

/** A place in a document, as far as it decides how tags are spelled. */
export interface Site {
  readonly model: Model;
  readonly naming: Naming;
  readonly level: Level;
  /** The default namespace in force. */
  readonly defaultNamespace: string;
  writerOf(element: Element, site: Site): ElementWriting;
}

/** How one element is written at one site. */
export interface ElementWriting extends ValueWriter {
  readonly element: Element;
  readonly type: Type;
  /** It is written with `xsi:nil`. */
  readonly nil: boolean;
  readonly prefix: string;
  /** The start tag up to its attributes, with the margin before it. */
  readonly start: string;
  readonly end: string;
  /** The end tag after children. */
  readonly indentedEnd: string;
  /** Where its children stand. */
  readonly inside: Site;
  /** Present where a bare value needs nothing but the two tags around it. */
  readonly inline: Format | undefined;
}
