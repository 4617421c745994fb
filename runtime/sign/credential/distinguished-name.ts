import { isUtf8 } from 'node:buffer';
import { Tag, type Asn1 } from './asn1.js';

/** The only keywords of RFC 2253, section 2.3. Java refuses others that OpenSSL prints, such as `E` or `GN`. */
const KEYWORDS: Readonly<Record<string, string>> = {
  '2.5.4.3': 'CN',
  '2.5.4.6': 'C',
  '2.5.4.7': 'L',
  '2.5.4.8': 'ST',
  '2.5.4.9': 'STREET',
  '2.5.4.10': 'O',
  '2.5.4.11': 'OU',
  '0.9.2342.19200300.100.1.1': 'UID',
  '0.9.2342.19200300.100.1.25': 'DC',
};

/** Writes an X.501 name as RFC 2253 has it, so that Java's `X500Principal` reads back an equal name. */
export function formatName(name: Asn1): string {
  return name.items
    .map((part) => part.items.map(formatAttribute).join('+'))
    .reverse()
    .join(',');
}

function formatAttribute(attribute: Asn1): string {
  const { oid } = attribute.at(0);
  const value = attribute.at(1);
  const keyword = KEYWORDS[oid];
  // Java compares the other string types (Teletex, BMP) by their bytes, which only the hexadecimal form keeps.
  const isText = keyword === 'DC' ? value.is(Tag.ia5) : value.is(Tag.utf8) || value.is(Tag.printable);
  if (keyword && isText && isUtf8(value.bytes)) return `${keyword}=${escapeValue(value.bytes.toString())}`;
  return `${keyword ?? oid}=#${value.der.toString('hex')}`;
}

function escapeValue(text: string): string {
  return text
    .replace(/[,+"\\<>;=#]|^ | $/g, '\\$&')
    .replace(/[\p{Control}\uFFFE\uFFFF]/gu, (character) =>
      Buffer.from(character).toString('hex').replace(/../g, '\\$&'),
    );
}
