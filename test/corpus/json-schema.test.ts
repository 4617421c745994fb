import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analyse } from '../../generator/analyse.js';
import { documentCall } from '../../generator/example/document-call.js';
import { jsonSchemaFiles } from '../../generator/json-schema/json-schema-files.js';
import { createValidator } from '../../runtime/codegen/validator.js';
import { modelOf } from '../../runtime/model/model.js';
import { compileStrictly } from '../json-schema/strict-ajv.js';
import { corpusEntries } from './corpus.js';

const CHANGES_PER_SAMPLE = 40;

/** Every place in the data, as the object that holds it and its key. Open content is not described, so not changed. */
function placesIn(data: object): [Record<string, unknown>, string][] {
  return Object.entries(data).flatMap(([key, value]) => {
    if (key === '$any' || key === '$attributes' || key === '$xml' || value?.$type !== undefined) return [];
    return [[data, key], ...(typeof value === 'object' && value ? placesIn(value) : [])];
  });
}

const entries = corpusEntries();

test.each(entries.filter(({ samples }) => samples.length === 0))('$name compiles', async ({ path }) => {
  const texts = [...jsonSchemaFiles(await analyse(path, {}, false), String).values()];
  for (const text of texts.slice(0, 3)) expect(compileStrictly(text)([[]])).toBe(false);
});

test.each(entries.filter(({ samples }) => samples.length > 0))(
  '$name takes its samples, and judges changes to them as the builder does',
  async ({ path, samples }) => {
    const analysis = await analyse(path, {}, false);
    const files = jsonSchemaFiles(analysis, String);
    const compiled = new Map();
    for (const sample of samples) {
      const call = documentCall(modelOf(analysis.descriptor), readFileSync(sample));
      if (!compiled.has(call.key)) compiled.set(call.key, compileStrictly(files.get(`${call.key}.schema.json`)!));
      const passesAjv = compiled.get(call.key);
      const { validate } = createValidator(analysis.descriptor, call.key)['~standard'];
      const data = JSON.parse(JSON.stringify(call.data));
      passesAjv(data);
      expect(passesAjv.errors, sample).toBeNull();
      expect(passesAjv({ ...data, stray: 1 }), sample).toBe(false);

      const places = placesIn(data);
      const step = Math.ceil(places.length / CHANGES_PER_SAMPLE);
      for (const [holder, key] of places.filter((_, index) => index % step === 0)) {
        const original = holder[key];
        const changes = [null, { stray: 1 }, ...(typeof original === 'string' ? ['?'.repeat(3000)] : [])];
        for (const change of Array.isArray(holder) ? changes : [...changes, undefined]) {
          if (change === undefined) delete holder[key];
          else holder[key] = change;
          const title = `${sample}: ${key} as ${JSON.stringify(change)?.slice(0, 20)}`;
          expect.soft(passesAjv(data), title).toBe(!validate(data).issues);
        }
        holder[key] = original;
      }
    }
  },
);
