// Distinct, legal TypeScript names that do not depend on the order of files or declarations.

export function pascalCase(text: string): string {
  const name = text
    .split(/[^\p{L}\p{Mn}\p{Mc}\p{Nd}_]+/u)
    .map((word) => word.replace(/^_+/, '').replace(/^./u, (first) => first.toUpperCase()))
    .join('');
  return name.replace(/[^\p{ID_Continue}]/gu, '');
}

function legal(name: string): string {
  return /^\p{ID_Start}/u.test(name) ? name : `Type${name}`;
}

export interface Claim<Owner> {
  readonly owner: Owner;
  /** Names in order of preference. */
  readonly candidates: readonly string[];
  /** Settles who is numbered when no candidate tells two claims apart. */
  readonly rank: string;
}

/** A set of names in which each also takes its companions, such as `LineInput` for `Line`. */
export class NamePool {
  readonly #taken: Set<string>;
  readonly #suffixes: readonly string[];

  constructor(reserved: Iterable<string>, suffixes: readonly string[] = []) {
    this.#taken = new Set(reserved);
    this.#suffixes = ['', ...suffixes];
  }

  take(name: string): boolean {
    const names = this.#suffixes.map((suffix) => name + suffix);
    if (names.some((each) => this.#taken.has(each))) return false;
    for (const each of names) this.#taken.add(each);
    return true;
  }

  /** A name that several want goes to none of them, so that it cannot change its meaning when a schema is added. */
  settle<Owner>(claims: readonly Claim<Owner>[]): Map<Owner, string> {
    const names = new Map<Owner, string>();
    let open = claims.toSorted((a, b) => (a.rank < b.rank ? -1 : a.rank > b.rank ? 1 : 0));
    for (let round = 0; open.some(({ candidates }) => round < candidates.length); round++) {
      const wanted = open.map(({ candidates }) => legal(candidates[round] ?? candidates.at(-1)!));
      const demand = new Map<string, number>();
      for (const name of wanted) demand.set(name, (demand.get(name) ?? 0) + 1);
      open = open.filter(({ owner }, index) => {
        const name = wanted[index]!;
        if (demand.get(name) === 1 && this.take(name)) names.set(owner, name);
        return !names.has(owner);
      });
    }
    for (const { owner, candidates } of open) {
      const stem = legal(candidates[0]!);
      let name = stem;
      for (let n = 2; !this.take(name); n++) name = `${stem}${/\d$/.test(stem) ? '_' : ''}${n}`;
      names.set(owner, name);
    }
    return names;
  }
}
