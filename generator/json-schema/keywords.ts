// JSON Schema objects, and the ways to put them together.

/** A keyword whose value is `undefined` is not written. */
export type JsonSchema = Readonly<Record<string, unknown>>;

export function anyOf(candidates: readonly JsonSchema[]): JsonSchema {
  const flat = candidates.flatMap((schema) =>
    schema.anyOf && Object.keys(schema).length === 1 ? (schema.anyOf as JsonSchema[]) : [schema],
  );
  const distinct = flat.length < 2 ? flat : [...new Map(flat.map((each) => [JSON.stringify(each), each])).values()];
  return distinct.length > 1 ? { anyOf: distinct } : (distinct[0] ?? { not: {} });
}

export function oneOfValues(values: readonly unknown[]): JsonSchema {
  if (values.length === 0) return anyOf([]);
  // Form builders choose a control by the type.
  const type = values.every((value) => typeof value === typeof values[0]) ? typeof values[0] : undefined;
  return values.length === 1 ? { type, const: values[0] } : { type, enum: values };
}

/** The pair of keywords such as `minItems` and `maxItems`, without those that rule nothing out. */
export function counted(noun: 'Items' | 'Length', min: number, max: number): JsonSchema {
  return { [`min${noun}`]: min || undefined, [`max${noun}`]: max < Infinity ? max : undefined };
}

export function described(schema: JsonSchema, paragraphs: readonly (string | undefined)[]): JsonSchema {
  const description = paragraphs.filter(Boolean).join('\n');
  const { description: own, ...rest } = schema;
  return description ? { description: [description, own].filter(Boolean).join('\n'), ...rest } : schema;
}

export function propertiesOf(entries: readonly (readonly [string, JsonSchema])[]): JsonSchema {
  // Ajv finds `constructor` in every object if it is under `properties`, and passes over `__proto__` there.
  const inherited = entries.filter(([key]) => key in Object.prototype);
  return {
    properties: Object.fromEntries(entries.filter(([key]) => !(key in Object.prototype))),
    patternProperties:
      inherited.length > 0 ? Object.fromEntries(inherited.map(([key, schema]) => [`^${key}$`, schema])) : undefined,
  };
}

export function closedObject(
  entries: readonly (readonly [string, JsonSchema])[],
  required: readonly string[],
): JsonSchema {
  return {
    type: 'object',
    ...propertiesOf(entries),
    required: required.length > 0 ? required : undefined,
    additionalProperties: false,
  };
}
