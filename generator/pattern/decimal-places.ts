import { Intersection, type State } from './intersection.js';

/** How many digits may follow the decimal point. */
export interface DecimalPlaces {
  /** The fewest, zero aside; but 0 where both none and one are allowed, or only none. */
  readonly min: number;
  /** The most, or undefined if there is no bound. */
  readonly max: number | undefined;
}

/** A maximum of this many rounds, or places, is as good as none. */
const UNBOUNDED = 1000;
/** Patterns that need more states than this say nothing useful about a number. */
const MAX_STATES = 20_000;

/** How far a text has come in the syntax of xs:decimal (Part 2, 3.2.3.1). */
type Phase = 'start' | 'sign' | 'integer' | 'bare-point' | 'point' | 'fraction' | 'other';

const NUMBER_SYNTAX = '[+\\-]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)';

/**
 * The decimal places that a type's patterns, which must all hold, demand. With `numeric` the type is an xs:decimal, and
 * only the numbers among the matches count. Without it the type is a string, and there is an answer only if every match
 * but the empty one is a number and some match has a point.
 *
 * @example
 * decimalPlaces(['\\d+(\\.\\d{2,4})?'], true); // { min: 2, max: 4 }
 */
export function decimalPlaces(patterns: readonly string[], numeric: boolean): DecimalPlaces | undefined {
  if (patterns.length === 0) return undefined;
  const automaton = new Intersection(numeric ? [...patterns, NUMBER_SYNTAX] : patterns, UNBOUNDED);
  const reached = statesByPhase(automaton);
  if (!reached) return undefined;
  const endsIn = (...phases: Phase[]): boolean => phases.some((phase) => anyAccepts(reached[phase]));
  if (!numeric && (endsIn('sign', 'bare-point', 'other') || !endsIn('point', 'fraction'))) return undefined;

  const allowsNone = endsIn('integer', 'point');
  const counts = placeCounts(automaton, [...reached.point, ...reached['bare-point']]);
  const [fewest] = counts;
  if (fewest === undefined) return allowsNone ? { min: 0, max: 0 } : undefined;
  const most = counts.at(-1)!;
  return { min: allowsNone && fewest === 1 ? 0 : fewest, max: most < UNBOUNDED ? most : undefined };
}

/** The states that texts in each phase lead to. Undefined once a match is no number, or there are too many states. */
function statesByPhase(automaton: Intersection): Record<Phase, Set<State>> | undefined {
  const reached: Record<Phase, Set<State>> = {
    start: new Set(),
    sign: new Set(),
    integer: new Set(),
    'bare-point': new Set(),
    point: new Set(),
    fraction: new Set(),
    other: new Set(),
  };
  const pending: [Phase, State][] = [['start', automaton.start]];
  for (let entry; (entry = pending.pop());) {
    const [phase, state] = entry;
    if ((phase === 'other' && state.accepts) || automaton.size > MAX_STATES) return undefined;
    for (const successor of automaton.successors(state)) {
      for (const character of successor.characters) {
        const next = phaseAfter(phase, character);
        if (reached[next].has(successor)) continue;
        reached[next].add(successor);
        pending.push([next, successor]);
      }
    }
  }
  return reached;
}

function phaseAfter(phase: Phase, character: string): Phase {
  if (phase === 'other') return 'other';
  const beforePoint = phase === 'start' || phase === 'sign' || phase === 'integer';
  if (isDigit(character)) return beforePoint ? 'integer' : 'fraction';
  if (character === '.' && beforePoint) return phase === 'integer' ? 'point' : 'bare-point';
  return phase === 'start' && (character === '+' || character === '-') ? 'sign' : 'other';
}

/** The numbers of places from 1 up with which a match can end, in order, as far as the first that is UNBOUNDED. */
function placeCounts(automaton: Intersection, afterPoint: readonly State[]): number[] {
  const counts: number[] = [];
  let states = new Set(afterPoint);
  for (let places = 1; states.size > 0 && places <= 2 * UNBOUNDED; places++) {
    const successors = [...states].flatMap((state) => automaton.successors(state));
    states = new Set(successors.filter(({ characters }) => characters.some(isDigit)));
    if (!anyAccepts(states)) continue;
    counts.push(places);
    if (places >= UNBOUNDED) break;
  }
  return counts;
}

function anyAccepts(states: ReadonlySet<State>): boolean {
  return [...states].some((state) => state.accepts);
}

function isDigit(character: string): boolean {
  return character >= '0' && character <= '9';
}
