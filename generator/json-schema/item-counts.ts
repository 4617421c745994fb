// How many items an `$items` array may have, in all and of each key. JSON Schema cannot follow their order.
import { type Group, isGroup, type Leaf, leavesOf, type Particle } from '../../runtime/model/types.js';
import { counted, type JsonSchema } from './keywords.js';

export function itemCounts(group: Group, mixed: boolean): JsonSchema {
  const [fewest, most] = countRange(group, () => true);
  const byKey = [...new Set(leavesOf(group).map(({ key }) => key))].flatMap((key) => {
    const [min, max] = countRange(group, (leaf) => leaf.key === key);
    const isBounded = max < (mixed ? Infinity : most) && !(key in Object.prototype);
    if (min === 0 && !isBounded) return [];
    const contains = { type: 'object', required: [key] };
    return [{ contains, minContains: min === 1 ? undefined : min, maxContains: isBounded ? max : undefined }];
  });
  return { ...counted('Items', fewest, mixed ? Infinity : most), ...(byKey.length > 0 && { allOf: byKey }) };
}

function countRange(particle: Particle, counts: (leaf: Leaf) => boolean): [min: number, max: number] {
  if (!isGroup(particle)) return counts(particle) ? [particle.min, particle.max] : [0, 0];
  const ranges = particle.children.map((child) => countRange(child, counts));
  if (ranges.length === 0) return [0, 0];
  const [min, max] = ranges.reduce(([a, b], [c, d]) =>
    particle.kind === 'choice' ? [Math.min(a, c), Math.max(b, d)] : [a + c, b + d],
  );
  return [min * particle.min, max && max * particle.max];
}
