import { canonicalizationOf, type Canonicalization } from '../algorithms.js';
import { invalidOption } from '../check-options.js';
import { lineageOf, type Coverage } from '../document/coverage.js';
import { describe } from '../document/find.js';
import { attributesOf, scopeOf, type Attributes } from '../document/markup.js';
import { contains, faultAt, type Element, type Outline } from '../document/outline.js';
import type { Site } from './place.js';
import type { Settings } from './settings.js';

/** Refuses a signature that would break one that is there. */
export function checkNothingBreaks(outline: Outline, coverage: readonly Coverage[], { parent }: Site): void {
  const lineage = lineageOf(parent);
  for (const { signature, covered } of coverage) {
    const changed = covered.find((element) => lineage.includes(element));
    if (!changed || (contains(signature, parent) && !contains(signature, changed))) continue;
    const reason = `this signature covers ${describe(outline, changed)}, and a new one inside that would break it.`;
    throw faultAt('already-signed', outline.text, signature.start, `${reason} Remove it, or sign another part.`);
  }
}

/** Refuses a signature that could not be verified where it would stand. */
export function checkVerifiable(outline: Outline, settings: Settings, signed: Element, { parent }: Site): void {
  if (contains(signed, parent) && !settings.transforms.includes('enveloped')) {
    throw invalidOption(`A signature inside the signed ${describe(outline, signed)} needs the transform "enveloped".`);
  }
  checkInheritance(outline, settings.canonicalization, parent);
  if (!signed.parent) return;
  checkInheritance(outline, canonicalizationOf(settings.transforms), signed.parent, attributesOf(outline, signed));
}

/** Canonical XML hands down the nearest ancestor's `xml:lang`, but Java 17 takes the farthest, and then rejects. */
function checkInheritance(outline: Outline, method: Canonicalization, parent: Element, own?: Attributes): void {
  if (method.startsWith('exclusive')) return;
  for (const [name, nearest] of scopeOf(outline, parent)) {
    if (!name.startsWith('xml:') || own?.has(name)) continue;
    const farthest = lineageOf(parent).findLast((ancestor) => scopeOf(outline, ancestor).has(name));
    if (!farthest || scopeOf(outline, farthest).get(name) === nearest) continue;
    const reason =
      `${name} is set here and changed further in, and verifiers disagree on which a signed part inherits. ` +
      "Use canonicalization: 'exclusive', or keep one value.";
    throw faultAt('inheritance', outline.text, farthest.start, reason);
  }
}
