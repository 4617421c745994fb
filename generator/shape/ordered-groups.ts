// Finds the groups whose order plain keys would lose. Those become `$items` arrays.
import { type GroupTerm, isGroupTerm, type Term } from '../resolve/components.js';
import { branchesCompete, type KeyOf, lastCompetitor, sharedKeys } from './competition.js';

export interface Ordered {
  /** The model, in which a stretch of a sequence may have become a group of its own. */
  readonly content: Term;
  readonly groups: ReadonlySet<Term>;
}

export function findOrderedGroups(content: Term, keyOf: KeyOf): Ordered {
  const groups = new Set<Term>();
  /** A copy, since a named group can stand in one model twice. */
  const ordered = (group: GroupTerm): Term => {
    const copy = { ...group };
    groups.add(copy);
    return copy;
  };
  const plainKeys = (term: Term): string[] =>
    groups.has(term) ? [] : isGroupTerm(term) ? [...new Set(term.terms.flatMap(plainKeys))] : [keyOf(term)];

  const visit = (term: Term): Term => {
    if (!isGroupTerm(term)) return term;
    if (term.max > 1) return ordered(term);
    const known = groups.size;
    const terms = term.terms.map(visit);
    const keys = terms.map(plainKeys);
    if (term.kind === 'choice')
      return branchesAgree(keys) && !branchesCompete(term, keyOf, groups.size > known)
        ? { ...term, terms }
        : ordered(term);
    const stretches = stretchesOf(keys, (index) =>
      groups.size > known ? lastCompetitor(term.terms, index, keyOf) : index,
    );
    if (stretches.length < terms.length && (term.kind === 'all' || stretches.length === 1)) return ordered(term);
    return {
      ...term,
      terms: stretches.map(([first, last]) =>
        first === last
          ? terms[first]!
          : ordered({ kind: 'sequence', min: 1, max: 1, terms: term.terms.slice(first, last + 1) }),
      ),
    };
  };
  return { content: visit(content), groups };
}

/** Cuts a sequence into the shortest stretches such that no two share a key or compete for an element. */
function stretchesOf(
  keys: readonly (readonly string[])[],
  competitorOf: (index: number) => number,
): [first: number, last: number][] {
  const lastUse = new Map(keys.flatMap((own, index) => own.map((key) => [key, index] as const)));
  const stretches: [number, number][] = [];
  keys.forEach((own, index) => {
    const reach = own.reduce((last, key) => Math.max(last, lastUse.get(key)!), competitorOf(index));
    const current = stretches.at(-1);
    if (current && index <= current[1]) current[1] = Math.max(current[1], reach);
    else stretches.push([index, reach]);
  });
  return stretches;
}

/** Keys alone tell the branch unless two branches order them differently, or differ only in a wildcard's namespaces. */
function branchesAgree(branches: readonly (readonly string[])[]): boolean {
  const shared = sharedKeys(branches);
  if (shared.has('$any')) return false;
  const precedes = new Set<string>();
  for (const keys of branches.map((branch) => branch.filter((key) => shared.has(key)))) {
    for (const [index, later] of keys.entries()) {
      for (const earlier of keys.slice(0, index)) {
        if (precedes.has(`${later} ${earlier}`)) return false;
        precedes.add(`${earlier} ${later}`);
      }
    }
  }
  return true;
}
