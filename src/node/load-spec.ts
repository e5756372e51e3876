import { closeSync, openSync, readSync } from 'node:fs';
import { dirname, parse, resolve } from 'node:path';
import { LIMITS } from '../spec/input-limits.js';
import { parseSpec } from '../spec/read/parse.js';
import type { Spec } from '../spec/spec.js';
import { badCall, describeError } from './failures.js';

/** Reads just past the size limit and no further, so that a huge or endless file is refused at once. */
export function readLimited(path: string, limitBytes: number = LIMITS.fileBytes): Uint8Array {
  const buffer = new Uint8Array(limitBytes + 1);
  const file = openSync(path, 'r');
  try {
    let length = 0;
    for (let read = 1; read > 0 && length < buffer.length; length += read) {
      read = readSync(file, buffer, length, buffer.length - length, null);
    }
    return buffer.subarray(0, length);
  } finally {
    closeSync(file);
  }
}

export function readSpecFile(path: string): Uint8Array {
  try {
    return readLimited(path);
  } catch (error) {
    throw badCall(
      '',
      `cannot read ${path}: ${describeError(error)}; give the path of a spec, or run \`branchline init\` to write one`,
    );
  }
}

/** `onRead` is given each file that the spec names, by its path as written. */
export const parseSpecFile = (
  path: string,
  source = readSpecFile(path),
  onRead?: (path: string, bytes: Uint8Array) => void,
): Spec =>
  parseSpec(source, {
    name: parse(path).name,
    readFile: (relative, limitBytes) => {
      try {
        const bytes = readLimited(resolve(dirname(path), relative.replaceAll('\\', '/')), limitBytes);
        onRead?.(relative, bytes);
        return bytes;
      } catch (error) {
        throw new Error(
          `${describeError(error)}; give a path relative to the spec, or a name from \`branchline list\``,
        );
      }
    },
  });
