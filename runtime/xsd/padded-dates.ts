import type { XmlElement } from 'libxml2-wasm';
import { attributeIn } from './messages.js';

const REFUSED_DATE =
  /': '([ \t\r\n]*([-+.:\dDHMPSTYZ]+)[ \t\r\n]*)' is not a valid value of the (?:local )?atomic type/;

/**
 * The bare value, if a validation message refuses a date, time or duration with white space around it. XSD collapses
 * that space (Part 2, 4.3.6), and libxml2 forgets to.
 */
export function paddedDateIn(message: string): string | undefined {
  const [, padded, bare] = REFUSED_DATE.exec(message) ?? [];
  return padded === bare ? undefined : bare;
}

/** Takes the space away from the value that the message about `element` refuses. */
export function trimDate(element: XmlElement, message: string): void {
  const bare = paddedDateIn(message);
  if (bare === undefined) return;
  const subject = attributeIn(message);
  if (subject) {
    const attribute = element.attrs.find(
      ({ name, namespaceUri }) => name === subject.name && namespaceUri === subject.namespace,
    );
    if (attribute) attribute.value = bare;
    return;
  }
  for (const text of element.find('text()')) text.remove();
  element.addText(bare);
}
