import type { Expression } from './parse-pattern.js';

/**
 * One way to have matched the text so far: the position in the pattern that took the last character, then for each
 * repeat around it, outermost first, the fewest and the most rounds that may follow the current one.
 */
export type Thread = readonly [position: number, ...rounds: number[]];

/** A position (Glushkov) automaton that counts rounds, so its size does not depend on the numbers in `{min,max}`. */
export interface CountingAutomaton {
  /** The set of characters at each position. The last position has the set {@link END}. */
  readonly sets: readonly string[];
  /** The automaton is exact for texts up to this length. */
  readonly longestText: number;
  /** The threads after one more character, which is in the sets that `admits` picks. */
  advance(threads: readonly Thread[], admits: (set: string) => boolean): Thread[];
}

/** The set that holds only the end of the text. */
export const END = '';

export const START: Thread = [0];

interface Node {
  readonly expression: Expression;
  readonly position: number;
  readonly children: readonly Node[];
  readonly nullable: boolean;
  parent?: Node;
  next?: Node | undefined;
}

/** How many neighbours a thread is compared with. Comparing all would be quadratic; a missed merge only costs time. */
const MERGE_WINDOW = 8;

/** Maxima of `unreachable` or more are taken as unbounded, which saves a state for each round. */
export function countingAutomaton(pattern: Expression, unreachable: number): CountingAutomaton {
  const leaves: Node[] = [];
  const sets: string[] = [];
  let longestText = Infinity;

  function link(expression: Expression): Node {
    const children = expression.kind === 'character' ? [] : expression.items.map(link);
    const node: Node = { expression, position: leaves.length, children, nullable: isNullable(expression, children) };
    children.forEach((child, index) => {
      child.parent = node;
      if (expression.kind === 'sequence') child.next = children[index + 1];
    });
    if (expression.kind === 'character') {
      leaves.push(node);
      sets.push(expression.set);
    } else if (expression.kind === 'repeat' && expression.max >= unreachable) {
      longestText = Math.min(longestText, expression.max);
    }
    return node;
  }

  function advance(threads: readonly Thread[], admits: (set: string) => boolean): Thread[] {
    const found: Thread[] = [];

    /** Finds the positions in a node that can take its first character. */
    function enter({ expression, position, children }: Node, rounds: readonly number[]): void {
      const first = children[0];
      if (expression.kind === 'character') {
        if (admits(expression.set)) found.push([position, ...rounds]);
      } else if (expression.kind === 'repeat') {
        // Rounds that match nothing can make up any minimum, so only the others are counted.
        const { min, max } = expression;
        beginRound(first!, rounds, first!.nullable ? 0 : min, max < unreachable ? max : Infinity);
      } else if (expression.kind === 'choice') {
        for (const child of children) enter(child, rounds);
      } else {
        enterSequence(first, rounds);
      }
    }

    function beginRound(body: Node, rounds: readonly number[], fewest: number, most: number): void {
      if (most) enter(body, [...rounds, fewest && fewest - 1, most - 1]);
    }

    /** Enters a node and those after it, and tells whether they can all be passed over. */
    function enterSequence(node: Node | undefined, rounds: readonly number[]): boolean {
      for (; node; node = node.next) {
        enter(node, rounds);
        if (!node.nullable) return false;
      }
      return true;
    }

    for (const thread of threads) {
      const rounds = thread.slice(1);
      for (let node = leaves[thread[0]]!; node.parent && enterSequence(node.next, rounds); node = node.parent) {
        if (node.parent.expression.kind !== 'repeat') continue;
        const most = rounds.pop()!;
        const fewest = rounds.pop()!;
        beginRound(node, rounds, fewest, most);
        if (fewest) break;
      }
    }
    return found.length > 1 ? merge(found) : found;
  }

  // With a position for each edge of the text, starting and accepting are steps like any other.
  const edge: Expression = { kind: 'character', set: END };
  link({ kind: 'sequence', items: [edge, pattern, edge] });
  return { sets, longestText, advance };
}

function isNullable(expression: Expression, children: readonly Node[]): boolean {
  return (
    (expression.kind === 'repeat' && !expression.min) ||
    (expression.kind === 'sequence'
      ? children.every((child) => child.nullable)
      : children.some((child) => child.nullable))
  );
}

/** Folds threads together. Without this, `(a{1,100}){1,500}` would keep one for every pair of counts. */
function merge(threads: Thread[]): Thread[] {
  const kept: Thread[] = [];
  for (const thread of threads.sort(widestFirst)) {
    let union: Thread | undefined;
    let index = kept.length;
    while (!union && index > 0 && kept.length - index < MERGE_WINDOW) union = unite(kept[--index]!, thread);
    kept[union ? index : kept.length] = union ?? thread;
  }
  return kept;
}

function widestFirst(a: Thread, b: Thread): number {
  const index = a.findIndex((value, at) => value !== b[at]);
  return index < 0 ? 0 : (a[index]! - b[index]!) * (index % 2 || !index ? 1 : -1);
}

/** One thread that allows just what the two allow, if there is one. `a` sorts before `b`. */
function unite(a: Thread, b: Thread): Thread | undefined {
  if (a[0] !== b[0]) return undefined;
  let covers = true;
  let differences = 0;
  let most = 0;
  for (let index = 2; index < a.length; index += 2) {
    covers &&= a[index - 1]! <= b[index - 1]! && a[index]! >= b[index]!;
    if (a[index - 1] !== b[index - 1] || a[index] !== b[index]) {
      differences++;
      most = index;
    }
  }
  if (covers) return a;
  if (differences > 1 || b[most - 1]! > a[most]! + 1) return undefined;
  const union: [number, ...number[]] = [...a];
  union[most] = b[most]!;
  return union;
}
