import { lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { SpecError } from '../errors.js';
import type { Files } from '../export/fab-files.js';
import { toJson } from '../format.js';
import { badCall, codeOf, describeError } from './failure.js';
import { digest, MANIFEST, readManifest } from './manifest.js';
import { catchSignals } from './signals.js';

const STAGING = '.branchline-staging-';

/**
 * Replaces this kind of command's earlier files in `folder` with `files`, wholly or not at all. Everything is written
 * to a staging folder first, then moved into place with signals held off; a move that fails is undone.
 */
export function writeOutput(folder: string, kind: string, files: Files): void {
  if (folder === '') throw badCall('output', 'is empty; name a folder');
  const release = catchSignals(() => {});
  try {
    mkdirSync(folder, { recursive: true });
    recover(folder);
    replace(folder, kind, files);
  } catch (error) {
    if (error instanceof SpecError) throw error;
    const message = `cannot write to ${folder}: ${describeError(error)}; choose another folder with -o`;
    throw ['EEXIST', 'ENOTDIR'].includes(codeOf(error) ?? '') ? badCall('', message) : new Error(message);
  } finally {
    release();
  }
}

function replace(folder: string, kind: string, files: Files): void {
  const manifest = readManifest(folder);
  const earlier = manifest[kind] ?? {};
  const digests = Object.fromEntries(Object.entries(files).map(([path, content]) => [path, digest(content)]));
  const holds = (path: string, hash: string) =>
    statOf(join(folder, path))?.isFile() && digest(readFileSync(join(folder, path))) === hash;
  const foreign = Object.keys(files).filter((path) => {
    const found = statOf(join(folder, path));
    return found && (found.isDirectory() || !(path in earlier || holds(path, digests[path])));
  });
  if (foreign.length > 0) {
    throw badCall(
      'output',
      `${foreign.join(', ')} in ${folder} would be overwritten, but branchline did not write that; move it, or choose another folder with -o`,
    );
  }
  // A stale file that has been edited since is the user's now.
  const stale = Object.keys(earlier).filter((path) => !(path in files) && holds(path, earlier[path]));

  const staging = join(folder, STAGING + process.pid);
  const staged = { ...files, [MANIFEST]: toJson({ ...manifest, [kind]: digests }) };
  try {
    for (const [path, content] of Object.entries(staged))
      writeFileSync(withParent(join(staging, 'new', path)), content);
    writeFileSync(join(staging, 'journal'), JSON.stringify({ written: Object.keys(staged), stale }));
    for (const path of [...stale, ...Object.keys(staged)]) {
      if (statOf(join(folder, path))) renameSync(join(folder, path), withParent(join(staging, 'old', path)));
      if (path in staged) renameSync(join(staging, 'new', path), withParent(join(folder, path)));
    }
    rmSync(join(staging, 'journal'));
  } finally {
    undo(folder, staging);
  }
  for (const path of stale) pruneAbove(folder, path);
}

/** Puts back what an unfinished move displaced, then removes the staging folder. */
function undo(folder: string, staging: string): void {
  const journal = join(staging, 'journal');
  if (statOf(journal)?.size) {
    const { written, stale }: Record<string, string[]> = JSON.parse(readFileSync(journal, 'utf8'));
    for (const path of [...stale, ...written].filter((entry) => !entry.split(/[\\/]/).includes('..'))) {
      const [placed, old] = [join(folder, path), join(staging, 'old', path)];
      if (written.includes(path) && !statOf(join(staging, 'new', path)) && statOf(placed))
        renameSync(placed, withParent(join(staging, 'new', path)));
      if (statOf(old)) renameSync(old, placed);
      pruneAbove(folder, path);
    }
  }
  rmSync(staging, { recursive: true, force: true });
}

/** Undoes the work of any build that was killed outright. */
function recover(folder: string): void {
  for (const name of readdirSync(folder)) {
    const pid = Number(name.slice(STAGING.length));
    if (name.startsWith(STAGING) && pid > 0 && (pid === process.pid || !isRunning(pid)))
      undo(folder, join(folder, name));
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

function statOf(path: string) {
  try {
    return lstatSync(path);
  } catch {
    return undefined;
  }
}

function withParent(path: string): string {
  mkdirSync(dirname(path), { recursive: true });
  return path;
}

/** Removes the folders above a path that are now empty. */
function pruneAbove(folder: string, path: string): void {
  for (let parent = dirname(path); parent !== '.'; parent = dirname(parent)) {
    const full = join(folder, parent);
    if (statOf(full)?.isDirectory() && readdirSync(full).length === 0) rmdirSync(full);
  }
}
