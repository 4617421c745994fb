// The JSON forms of what a schema leaves open. Their names are reserved, so no type of a schema has them.
import type { Definitions } from './definitions.js';
import { anyOf, closedObject, type JsonSchema } from './keywords.js';

const SCALAR = anyOf([{ type: 'string' }, { type: 'number' }, { type: 'boolean' }]);

export function rawXml(definitions: Definitions): JsonSchema {
  return definitions.reference('RawXml', () => ({
    description: 'Well-formed XML as text.',
    ...closedObject([['$xml', { type: 'string' }]], ['$xml']),
  }));
}

export function anyAttributes(definitions: Definitions): JsonSchema {
  return definitions.reference('AnyAttributes', () => ({
    description: 'Attributes by `{namespace}local`.',
    type: 'object',
    additionalProperties: SCALAR,
  }));
}

export function anyContent(definitions: Definitions): JsonSchema {
  return definitions.reference('AnyContent', () => {
    const piece = anyOf([SCALAR, rawXml(definitions)]);
    const untyped = closedObject(
      [
        ['$any', anyOf([piece, { type: 'array', items: piece }])],
        ['$attributes', anyAttributes(definitions)],
      ],
      [],
    );
    const typed = { type: 'object', properties: { $type: { type: 'string' } }, required: ['$type'] };
    return { description: 'Any content. With `$type`, the fields of that type.', ...anyOf([piece, untyped, typed]) };
  });
}
