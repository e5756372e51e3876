import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isRecord } from '../spec/schema/fields.js';

/** Lists what branchline wrote into a folder, so that it replaces and removes its own files and no others. */
export const MANIFEST = '.branchline.json';

/** For each kind of command that wrote here, its files and their digests. */
export type Manifest = Record<string, Record<string, string>>;

export const digest = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('hex').slice(0, 16);

/** Whether a relative path stays in its folder, and is not hidden. */
export const isInside = (path: string): boolean => path.split('/').every((part) => /^[A-Za-z0-9][^\\:]*$/.test(part));

/** A damaged manifest lists nothing, and no entry can point out of the folder. */
export function readManifest(folder: string): Manifest {
  const entries = (value: unknown) => Object.entries(isRecord(value) ? value : {});
  try {
    return Object.fromEntries(
      entries(JSON.parse(readFileSync(join(folder, MANIFEST), 'utf8'))).map(([kind, files]) => [
        kind,
        Object.fromEntries(entries(files).flatMap(([path, hash]) => (isInside(path) ? [[path, String(hash)]] : []))),
      ]),
    );
  } catch {
    return {};
  }
}
