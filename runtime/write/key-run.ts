/**
 * One run of keys as objects have given them. Objects of one type nearly always repeat a few such runs, so what
 * follows from the keys alone is worked out once, and the cost of writing follows the keys given, not those declared.
 */
export class KeyRun<Plan> {
  readonly previous: KeyRun<Plan> | undefined;
  readonly key: string;
  /** The value is a non-empty string, a number or the like, so its tags can be joined with their neighbours. */
  readonly inline: boolean;
  /** `$type` or `$nil` is among the keys. */
  readonly special: boolean;
  /** The runs that came after this one last time, with an inline value and with another. */
  #likelyInline: KeyRun<Plan> | undefined;
  #likelyOther: KeyRun<Plan> | undefined;
  plan: Plan | undefined = undefined;
  #next: Map<string, KeyRun<Plan>> | undefined;
  readonly #first: KeyRun<Plan>;
  #size = 0;

  constructor(previous?: KeyRun<Plan>, key = '', inline = false) {
    this.previous = previous;
    this.key = key;
    this.inline = inline;
    this.special = previous !== undefined && (previous.special || key === '$type' || key === '$nil');
    this.#first = previous ? previous.#first : this;
  }

  followedBy(key: string, inline: boolean): KeyRun<Plan> {
    const likely = inline ? this.#likelyInline : this.#likelyOther;
    if (likely !== undefined && likely.key === key) return likely;
    return inline ? (this.#likelyInline = this.#lookUp(key, true)) : (this.#likelyOther = this.#lookUp(key, false));
  }

  #lookUp(key: string, inline: boolean): KeyRun<Plan> {
    const id = inline ? `=${key}` : `:${key}`;
    let run = this.#next?.get(id);
    if (!run) {
      this.#first.#makeRoom();
      (this.#next ??= new Map()).set(id, (run = new KeyRun(this, key, inline)));
    }
    return run;
  }

  /** From the first key to this one. */
  entries(): KeyRun<Plan>[] {
    const runs = this.previous ? [this as KeyRun<Plan>] : [];
    for (let run = this.previous; run?.previous; run = run.previous) runs.push(run);
    return runs.reverse();
  }

  /** Keys can come from outside, so they must not fill the memory. */
  #makeRoom(): void {
    if (++this.#size <= MAX_RUNS) return;
    this.#size = 0;
    this.#next = this.#likelyInline = this.#likelyOther = undefined;
  }
}

const MAX_RUNS = 4096;
