/**
 * Turns a checked document into output. It is told of each piece in order, with names as they are spelled, and text
 * and attribute values as they are meant, not escaped. Declarations are among the attributes; indents come as text.
 *
 * @example
 * const names: string[] = [];
 * const lister: XmlDriver = {
 *   startElement: (name) => void names.push(name),
 *   text() {},
 *   endElement() {},
 *   endDocument: () => names.join(' '),
 * };
 */
export interface XmlDriver {
  /** A driver may serve one document after another; this begins each. */
  startDocument?(): void;
  startElement(name: string, attributes: Readonly<Record<string, string>>): void;
  text(text: string): void;
  endElement(name: string): void;
  /** Comments and processing instructions come only from `{ $xml }` values. */
  comment?(text: string): void;
  instruction?(target: string, text: string): void;
  /** The output since the last call, not cut inside a tag. With it a driver streams; without, all comes at the end. */
  flush?(): string;
  /** The output that has not been flushed, without an XML declaration. */
  endDocument(): string;
}
