import { readdirSync, realpathSync, type Dirent } from 'node:fs';
import { join } from 'node:path';
import { statOf } from './location.js';

const MAX_ENTRIES = 20_000;
const MAX_LEVELS = 10;

export interface Listing {
  readonly files: readonly string[];
  /** False when a bound ended the walk early. */
  readonly complete: boolean;
}

/** The files under a folder, nearest first, without hidden folders and node_modules. */
export function listFiles(top: string): Listing {
  const files: string[] = [];
  const visited = new Set<string>();
  let entries = 0;
  let level = [top];
  for (let depth = 0; depth < MAX_LEVELS && level.length > 0; depth++) {
    const below: string[] = [];
    for (const folder of level) {
      if (entries > MAX_ENTRIES) return { files, complete: false };
      for (const entry of entriesOf(folder, visited)) {
        entries++;
        if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
        const path = join(folder, entry.name);
        const kind = entry.isSymbolicLink() ? statOf(path) : entry;
        if (kind?.isDirectory()) below.push(path);
        else if (kind?.isFile()) files.push(path);
      }
    }
    level = below;
  }
  return { files, complete: level.length === 0 };
}

function entriesOf(folder: string, visited: Set<string>): Dirent[] {
  try {
    const real = realpathSync.native(folder);
    if (visited.has(real)) return [];
    visited.add(real);
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    // A folder that is closed to us holds nothing we could use.
    return [];
  }
}
