import type { JsonSchema } from './keywords.js';

interface Made {
  readonly schema: JsonSchema;
  /** The definitions that it refers to. */
  readonly uses: ReadonlySet<string>;
}

/** The `$defs` of all roots. Each is made once, and only after it is referred to, so types can be recursive. */
export class Definitions {
  readonly #makers = new Map<string, () => JsonSchema>();
  readonly #made = new Map<string, Made>();
  #uses = new Set<string>();

  reference(name: string, make: () => JsonSchema): JsonSchema {
    if (!this.#makers.has(name)) this.#makers.set(name, make);
    this.#uses.add(name);
    return { $ref: `#/$defs/${encodeURI(name)}` };
  }

  /** A schema with the definitions that it reaches, and no others. */
  complete(make: () => JsonSchema): JsonSchema {
    const { schema, uses } = this.#record(make);
    const reached = new Set(uses);
    const entries: [string, JsonSchema][] = [];
    for (const name of reached) {
      const made = this.#made.get(name) ?? this.#record(this.#makers.get(name)!);
      this.#made.set(name, made);
      entries.push([name, made.schema]);
      for (const used of made.uses) reached.add(used);
    }
    return { ...schema, $defs: entries.length > 0 ? Object.fromEntries(entries) : undefined };
  }

  #record(make: () => JsonSchema): Made {
    const uses = (this.#uses = new Set());
    return { schema: make(), uses };
  }
}
