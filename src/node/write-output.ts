/** Moves a set of files into a folder through a staging folder, with a journal by which an unfinished move is undone. */
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import type { Files } from '../output/fab/fab-files.js';
import { quote } from '../spec/read/nearest.js';
import { SpecError } from '../support/errors.js';
import { toJson } from '../support/format.js';
import { badCall, codeOf, describeError } from './failures.js';
import { renew, withLock } from './folder-lock.js';
import { digest, isInside, MANIFEST, readManifest } from './manifest.js';

function moveIn(folder: string, staging: string, files: Files, stale: readonly string[]): void {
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
function undoMove(folder: string, staging: string): void {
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

function statOf(path: string) {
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

const PINNED_SPEC = 'spec.yaml';

/**
 * Replaces this kind of command's earlier files in `folder` with `files`, wholly or not at all, and one command at a
 * time. `specPath` is the spec that is being built, which is never changed or removed. Returns a note for the user if
 * the pinned spec had to take another name.
 */
export function writeOutput(folder: string, kind: string, files: Files, specPath?: string): string | undefined {
  if (folder === '') throw badCall('output', 'is empty; name a folder');
  const stray = Object.keys(files).find((path) => !isInside(path));
  if (stray !== undefined)
    throw badCall(
      'files',
      `${quote(stray)} is not a path inside the folder; write it like gerber/top.gtl, each name starting with a letter or digit`,
    );
  try {
    mkdirSync(folder, { recursive: true });
    return withLock(
      folder,
      (claim) => {
        undoUnlockedMoves(folder);
        return replace(folder, claim, kind, files, specPath);
      },
      (claim) => undoMove(folder, claim),
    );
  } catch (error) {
    if (error instanceof SpecError) throw error;
    const message = `cannot write to ${folder}: ${describeError(error)}; choose another output folder`;
    throw ['EEXIST', 'ENOTDIR'].includes(codeOf(error) ?? '') ? badCall('', message) : new Error(message);
  }
}

function replace(folder: string, claim: string, kind: string, wanted: Files, specPath?: string): string | undefined {
  const manifest = readManifest(folder);
  const earlier = manifest[kind] ?? {};
  const holds = (path: string, hash: string | undefined) => {
    renew(claim);
    return statOf(join(folder, path))?.isFile() && digest(readFileSync(join(folder, path))) === hash;
  };
  const isSource = (path: string) => specPath !== undefined && isSameFile(specPath, join(folder, path));
  const isUsersSpec = (path: string) =>
    statOf(join(folder, path)) &&
    (!holds(path, earlier[path]) || (isSource(path) && earlier[path] !== digest(wanted[PINNED_SPEC])));

  let pinned = PINNED_SPEC;
  for (let count = 1; PINNED_SPEC in wanted && isUsersSpec(pinned); count++)
    pinned = `spec-pinned${count > 1 ? `-${count}` : ''}.yaml`;
  const files = Object.fromEntries(
    Object.entries(wanted).map(([path, content]) => [path === PINNED_SPEC ? pinned : path, content]),
  );

  const digests = Object.fromEntries(Object.entries(files).map(([path, content]) => [path, digest(content)]));
  const foreign = Object.keys(files).filter((path) => {
    const found = statOf(join(folder, path));
    return found && (found.isDirectory() || !(path in earlier || holds(path, digests[path])));
  });
  if (foreign.length > 0) {
    throw badCall(
      'output',
      `${foreign.join(', ')} in ${folder} would be overwritten, but branchline did not write it; move it, or choose another output folder`,
    );
  }
  // A stale file that has been edited since is the user's now.
  const stale = Object.keys(earlier).filter(
    (path) => !(path in files) && holds(path, earlier[path]) && !isSource(path),
  );
  moveIn(folder, claim, { ...files, [MANIFEST]: toJson({ ...manifest, [kind]: digests }) }, stale);
  return pinned === PINNED_SPEC
    ? undefined
    : `Left your ${join(folder, PINNED_SPEC)} as it is; the design as built is in ${pinned}`;
}

/** Whatever links or letter case the paths reach it by. */
function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return first !== undefined && first.dev === second?.dev && first.ino === second.ino;
}

/** Version 0.1 staged its files beside the output, and left them there if it was killed. */
function undoUnlockedMoves(folder: string): void {
  for (const name of readdirSync(folder).filter((entry) => /^\.branchline-staging-\d+$/.test(entry))) {
    undoMove(folder, join(folder, name));
    rmSync(join(folder, name), { recursive: true, force: true });
  }
}
