import {
  type CountingAutomaton,
  countingAutomaton,
  END,
  START,
  type Thread,
} from '../../runtime/pattern/counting-automaton.js';
import { parsePattern } from '../../runtime/pattern/parse-pattern.js';
import { commonCharacters } from './common-characters.js';

/** A state of the automaton for several patterns at once. Equal states are the same object. */
export interface State {
  /** States are numbered in the order in which they are found. */
  readonly id: number;
  /** One thread for each pattern. */
  readonly threads: readonly Thread[];
  /** Characters with which one gets here, plainest first: the same from whichever state. */
  readonly characters: readonly string[];
  readonly accepts: boolean;
}

/**
 * The product of the patterns' automata, built as it is walked. It is left nondeterministic, because its users only
 * look for paths and a deterministic one can be exponentially larger.
 */
export class Intersection {
  readonly start: State;
  readonly #automata: readonly CountingAutomaton[];
  readonly #states = new Map<string, State>();
  readonly #successors = new Map<State, readonly State[]>();

  /** Maxima of `unreachable` or more are taken as unbounded. */
  constructor(patterns: readonly string[], unreachable = Infinity) {
    this.#automata = [...new Set(patterns)].map((source) => countingAutomaton(parsePattern(source), unreachable));
    this.start = this.#stateOf(this.#automata.map(() => START));
  }

  /** How many states have been found so far. */
  get size(): number {
    return this.#states.size;
  }

  successors(state: State): readonly State[] {
    let successors = this.#successors.get(state);
    if (successors) return successors;
    let tuples: Thread[][] = [[]];
    this.#automata.forEach((automaton, index) => {
      const threads = automaton.advance([state.threads[index]!], (set) => set !== END);
      tuples = tuples
        .flatMap((tuple) => threads.map((thread) => [...tuple, thread]))
        .filter((tuple) => this.#charactersOf(tuple).length > 0);
    });
    successors = tuples.map((tuple) => this.#stateOf(tuple));
    this.#successors.set(state, successors);
    return successors;
  }

  #stateOf(threads: readonly Thread[]): State {
    const key = threads.join(' ');
    let state = this.#states.get(key);
    if (state) return state;
    const accepts = this.#automata.every(
      (automaton, index) => automaton.advance([threads[index]!], (set) => set === END).length > 0,
    );
    state = { id: this.size, threads, characters: this.#charactersOf(threads), accepts };
    this.#states.set(key, state);
    return state;
  }

  #charactersOf(threads: readonly Thread[]): readonly string[] {
    return commonCharacters(threads.map(([position], index) => this.#automata[index]!.sets[position]!));
  }
}
