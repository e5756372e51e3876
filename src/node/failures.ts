import { problemsOf, SpecError } from '../support/errors.js';

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is a file, not a folder',
  EEXIST: 'a file is in the way',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'the name is too long',
};

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

export const describeError = (error: unknown): string =>
  SYSTEM_ERRORS[codeOf(error) ?? ''] ?? problemsOf(error)[0].message;

/** A bad argument, option or flag. */
export const badCall = (field: string, message: string): SpecError => new SpecError([{ field, message }]);

/** Ctrl-C or a kill, after the work has been cleaned up. */
export class Interrupted extends Error {
  override readonly message = 'interrupted; nothing was written';
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Calls `handler` in place of ending the process on Ctrl-C or a kill. Returns a function that undoes that. */
export function catchSignals(handler: () => void): () => void {
  for (const signal of SIGNALS) process.on(signal, handler);
  return () => {
    for (const signal of SIGNALS) process.off(signal, handler);
  };
}
