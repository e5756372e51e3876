import { mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Files } from '../output/fab/fab-files.js';
import { quote } from '../spec/read/nearest.js';
import { SpecError } from '../support/errors.js';
import { toJson } from '../support/format.js';
import { badCall, codeOf, describeError } from './failures.js';
import { renew, withLock } from './folder-lock.js';
import { digest, isInside, MANIFEST, readManifest } from './manifest.js';
import { moveIn, statOf, undoMove } from './staging.js';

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
