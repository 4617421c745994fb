// Polls paths. Unlike fs.watch, that sees files which are replaced or do not exist yet, also on shared drives.
import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';

/** Lists files to watch, which may be others on each call. One that fails lists none. */
export type Watched = () => Promise<readonly string[]>;

/** By absolute path. */
export type Snapshot = ReadonlyMap<string, { readonly stamp: string; readonly changedAt: number }>;

const POLL_MS = 200;
/** An editor may save in several steps. */
const SETTLE_MS = 50;

async function snapshotOf(watched: readonly Watched[]): Promise<Snapshot> {
  const lists = await Promise.all(watched.map((list) => list().catch(() => [])));
  const states = [...new Set(lists.flat().map((file) => resolve(file)))].map(async (path) => {
    const stats = await stat(path).catch(() => undefined);
    const stamp = stats ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join() : 'missing';
    return [path, { stamp, changedAt: stats?.ctimeMs ?? 0 }] as const;
  });
  return new Map(await Promise.all(states));
}

function isSame(a: Snapshot, b: Snapshot): boolean {
  return a.size === b.size && [...a].every(([path, { stamp }]) => b.get(path)?.stamp === stamp);
}

/** The state that a run has dealt with. It leaves out files that changed during the run, so they count as changes. */
export async function snapshotAfterRun(
  watched: readonly Watched[],
  before: Snapshot,
  start: number,
): Promise<Snapshot> {
  const now = await snapshotOf(watched);
  const end = Date.now();
  return new Map(
    [...now].filter(([path, { stamp, changedAt }]) =>
      before.has(path) ? before.get(path)!.stamp === stamp : changedAt < start || changedAt > end,
    ),
  );
}

/** Waits until the files differ from `known` and have come to rest. Gives nothing if `signal` ends the wait. */
export async function changeOf(
  watched: readonly Watched[],
  known: Snapshot,
  signal: AbortSignal | undefined,
): Promise<Snapshot | undefined> {
  let last = known;
  while (!signal?.aborted) {
    await setTimeout(last === known ? POLL_MS : SETTLE_MS);
    const now = await snapshotOf(watched);
    if (!isSame(now, last)) last = now;
    else if (last !== known) return now;
  }
  return undefined;
}
