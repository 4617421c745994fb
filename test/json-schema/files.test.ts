import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { generate } from 'xml-flow-gen/generator';
import { SHAPES, typed, writeSchema } from '../example/schemas.js';
import { compileStrictly } from './strict-ajv.js';

const folder = mkdtempSync(join(tmpdir(), 'xml-flow-json-files-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function generated(path: string) {
  const output = mkdtempSync(join(folder, 'output-'));
  const { files } = await generate(path, { output, jsonSchema: true });
  const names = files.filter((name) => name.endsWith('.json'));
  return { output, texts: Object.fromEntries(names.map((name) => [name, readFileSync(join(output, name), 'utf8')])) };
}

test('the generator knows the file as its own, and removes it when it is no longer wanted', async () => {
  const { output, texts } = await generated('schemas/invoice.xsd');
  expect(texts['Invoice.schema.json'].split('\n')[1]).toMatch(/^ {2}"\$comment": "Invoice.schema.json was generated/);
  expect((await generate('schemas/invoice.xsd', { output, jsonSchema: true })).changed).toEqual([]);
  expect((await generate('schemas/invoice.xsd', { output })).changed).toEqual(['Invoice.schema.json']);
  expect(readdirSync(output)).not.toContain('Invoice.schema.json');
});

test('documentation and scale are carried over', async () => {
  const { $defs, description } = JSON.parse((await generated('schemas/invoice.xsd')).texts['Invoice.schema.json']);
  expect(description).toBe('A sales invoice.');
  expect($defs.Invoice.properties.discount.description).toBe('Discount on the whole invoice.');
  expect($defs.Amount.$comment).toBe('scale: 2');
  expect($defs.Currency.description).toContain('Boliviano');
});

test('each root has only the definitions that it reaches', async () => {
  const path = writeSchema(folder, typed('box', 't:Box') + typed('note', 'xs:string') + SHAPES);
  const { texts } = await generated(path);
  expect(Object.keys(JSON.parse(texts['Box.schema.json']).$defs)).toEqual(['Box', 'xs:int']);
  expect(JSON.parse(texts['Note.schema.json'])).not.toHaveProperty('$defs');
});

test('file names suit any disk, and references any name', async () => {
  const roots = ['taxId', 'taxid', 'aux'].map((name) => typed(name, 't:Año')).join('');
  const { texts } = await generated(writeSchema(folder, `${roots}<xs:complexType name="Año"/>`));
  expect(Object.keys(texts)).toEqual(['Aux-2.schema.json', 'TaxId.schema.json', 'Taxid-2.schema.json']);
  expect([{}, { a: 1 }].map((data) => compileStrictly(texts['TaxId.schema.json'])(data))).toEqual([true, false]);
});
