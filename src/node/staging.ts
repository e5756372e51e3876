/** Moves a set of files into a folder through a staging folder, with a journal by which an unfinished move is undone. */
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import type { Files } from '../output/fab/fab-files.js';
import { renew } from './folder-lock.js';

export function moveIn(folder: string, staging: string, files: Files, stale: readonly string[]): void {
  const written = Object.keys(files);
  for (const path of written) {
    renew(staging);
    writeFileSync(withParents(staging, `new/${path}`), files[path]);
  }
  writeFileSync(join(staging, 'journal'), JSON.stringify({ written, stale }));
  for (const path of [...stale, ...written]) {
    renew(staging);
    if (statOf(join(folder, path))) renameSync(join(folder, path), withParents(staging, `old/${path}`));
    if (path in files) renameSync(join(staging, 'new', path), withParents(folder, path));
  }
  for (const path of stale) pruneAbove(folder, path);
  unlinkSync(join(staging, 'journal'));
}

/** Puts back what an unfinished move displaced. It can itself be cut short, and run again. */
export function undoMove(folder: string, staging: string): void {
  const journal = join(staging, 'journal');
  if (!statOf(journal)) return;
  const { written, stale } = readJournal(journal);
  for (const path of [...stale, ...written].filter((entry) => !entry.split(/[\\/]/).includes('..'))) {
    renew(staging);
    const [placed, old] = [join(folder, path), join(staging, 'old', path)];
    if (written.includes(path) && !statOf(join(staging, 'new', path)) && statOf(placed))
      renameSync(placed, withParents(staging, `new/${path}`));
    if (statOf(old)) renameSync(old, withParents(folder, path));
    pruneAbove(folder, path);
  }
  unlinkSync(journal);
}

/** A journal that was cut short lists nothing, as nothing moves until it is whole. */
function readJournal(path: string): Record<'written' | 'stale', string[]> {
  const text = readFileSync(path, 'utf8');
  try {
    const { written, stale } = JSON.parse(text);
    return { written: written.map(String), stale: stale.map(String) };
  } catch {
    return { written: [], stale: [] };
  }
}

export function statOf(path: string) {
  try {
    return lstatSync(path);
  } catch {
    return undefined;
  }
}

/** Never makes `root` itself: a staging folder that has been taken away must stay gone. */
function withParents(root: string, path: string): string {
  let parent = root;
  for (const name of path.split('/').slice(0, -1)) {
    parent = join(parent, name);
    if (!statOf(parent)) mkdirSync(parent);
  }
  return join(root, path);
}

/** Removes the folders above a path that are now empty. */
function pruneAbove(folder: string, path: string): void {
  for (let parent = dirname(path); parent !== dirname(parent); parent = dirname(parent)) {
    const full = join(folder, parent);
    if (statOf(full)?.isDirectory() && readdirSync(full).length === 0) rmdirSync(full);
  }
}
