import fc from 'fast-check';
import { expect, it } from 'vitest';
import { XsdValidationError } from 'xml-flow-gen';
import { loadXsd } from 'xml-flow-gen/xsd';
import { issuesOf, rootOf } from '../support/schemas.js';
import { randomSchema } from './random-schema.js';

const SETTINGS = { seed: 2027, numRuns: Number(process.env.PROPERTY_RUNS ?? 60), endOnFailure: true };

/** Runs `check` on random schemas, each as we load it and as libxml2 does. */
function forRandomSchemas(check) {
  const property = fc.asyncProperty(fc.infiniteStream(fc.noBias(fc.nat()), { noHistory: true }), async (numbers) => {
    const below = (bound) => numbers.next().value % bound;
    const { body, attributes, data } = randomSchema(below);
    const root = await rootOf(body, attributes);
    const xsd = await loadXsd(root.path);
    try {
      await check({ ...root, data, xsd, below, body });
    } finally {
      xsd.dispose();
    }
  });
  return fc.assert(property, SETTINGS);
}

it('builds what libxml2 accepts, and reads the data back', () =>
  forRandomSchemas(async ({ flow, parse, data, xsd }) => {
    for (const indent of [true, false, true]) {
      const value = data();
      const xml = flow(value).toXml({ indent });
      xsd.validate(xml);
      expect(parse(xml)).toEqual(value);
      expect(parse(await new Response(flow(value).toStream({ indent })).text())).toEqual(value);
    }
  }));

const LEAF = /<([\w:]+)[^<>]*(?:\/>|>[^<>]*<\/\1>)/g;
const MUTATIONS = [
  [LEAF, () => ''],
  [LEAF, (leaf) => leaf + leaf],
  [LEAF, (leaf) => `${leaf}<stray/>`],
  [
    /(<[^<>]*\/>|<[^<>/]*>[^<>]*<\/[^<>]*>)(<[^<>]*\/>|<[^<>/]*>[^<>]*<\/[^<>]*>)/g,
    (_, first, second) => second + first,
  ],
  [/ [\w:]+="[^"]*"/g, () => ''],
  [/(?<=>)[^<>]*(?=<)/g, (text) => `${text}1`],
  [/(?<=>)[^<>]+(?=<)/g, (text) => text.slice(1)],
  [/(?<=>)[^<>]+(?=<)/g, (text) => ` ${text}\n`],
  [/(?<=" |=")[^"]+(?=")/g, (text) => `-${text}`],
  [/\/?>/g, (end) => ` xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:nil="true"${end}`],
  [/[<>&"/=:]/g, () => ''],
  [/[^]/gu, (character) => `${character}&`],
];

/** What libxml2 says when it refuses a valid document. docs/conformance.md lists the same. */
const LIBXML2_FAULTS = [/^1 problem.*\n.*' (?:NaN|-?INF)\\n' is not a valid value/];

it('agrees with libxml2 on mutated documents, and throws only its own errors', async () => {
  const verdicts = { accepted: 0, refused: 0 };
  await forRandomSchemas(({ build, parse, schema, data, xsd, below, body }) => {
    const original = build(data());
    for (const [pattern, change] of MUTATIONS) {
      let countdown = below(original.match(pattern)?.length ?? 1);
      const xml = original.replace(pattern, (...match) => (countdown-- === 0 ? change(...match) : match[0]));
      const issues = issuesOf(() => parse(xml));
      expect(schema.safeParse(xml).issues).toEqual(issues);
      let theirs = 'accepted';
      try {
        xsd.validate(xml);
      } catch (error) {
        if (!(error instanceof XsdValidationError)) throw error;
        theirs = error.message;
      }
      if (issues.length === 0 && LIBXML2_FAULTS.some((fault) => fault.test(theirs))) continue;
      expect(issues.length === 0, `${body}\n${xml}\nours: ${JSON.stringify(issues)}\ntheirs: ${theirs}`).toBe(
        theirs === 'accepted',
      );
      verdicts[issues.length === 0 ? 'accepted' : 'refused']++;
    }
  });
  expect(Math.min(verdicts.accepted, verdicts.refused)).toBeGreaterThan(SETTINGS.numRuns);
});
