/**
 * One writer at a time in a folder. The writer holds a claim: a folder of its own inside the lock, through which it
 * moves every file. A claim is taken away by renaming it, so a writer that was only slow, and not dead, can move nothing
 * more. Guessing wrongly that a writer has died therefore costs time, and never a mix of files.
 */
import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { catchSignals, codeOf } from './failures.js';
import { digest } from './manifest.js';

const LOCK = '.branchline-lock';

/** A claim that shows no life for this long, by the waiter's own clock, has been abandoned. */
const SILENCE_MS = 4000;
const ATTEMPTS = 5;

/** Shows that the claim's writer is alive. Throws if the claim has been taken away. */
export function renew(claim: string): void {
  const now = new Date();
  try {
    utimesSync(claim, now, now);
  } catch (error) {
    // Some shares do not let times be set.
    if (codeOf(error) === 'ENOENT') throw error;
  }
}

/**
 * Runs `work` as the folder's only writer, with signals held off, and again if its claim was taken away meanwhile.
 * `undo` takes back whatever a claim records as unfinished, be it this writer's or a dead one's.
 */
export function withLock<T>(folder: string, work: (claim: string) => T, undo: (claim: string) => void): T {
  const lock = join(folder, LOCK);
  const close = (claim: string) => {
    unless(['ENOENT'], () => undo(claim));
    rmSync(claim, { recursive: true, force: true });
  };
  for (let attempt = 1; ; attempt++) {
    // Two containers can share a host name and not their processes, and would take the lock from each other for ever.
    const claim = acquire(lock, close, attempt === 1);
    const release = catchSignals(() => {});
    try {
      return work(claim);
    } catch (error) {
      if (existsSync(claim)) throw error;
      if (attempt === ATTEMPTS) throw new Error('other builds keep writing to it at the same time');
    } finally {
      try {
        close(claim);
        unless(['ENOENT', 'ENOTEMPTY', 'EEXIST', 'EBUSY', 'EPERM'], () => rmdirSync(lock));
      } finally {
        release();
      }
    }
  }
}

function acquire(lock: string, close: (claim: string) => void, trustProcessIds: boolean): string {
  const lastSeen = new Map<string, { readonly modifiedMs: number; readonly atMs: number }>();
  const isSilent = (name: string) => {
    const modifiedMs = statSync(join(lock, name)).mtimeMs;
    const seen = lastSeen.get(name);
    if (seen?.modifiedMs === modifiedMs) return performance.now() - seen.atMs > SILENCE_MS;
    lastSeen.set(name, { modifiedMs, atMs: performance.now() });
    return false;
  };
  const tryOnce = (): string | undefined => {
    const claim = join(lock, `${thisHost()}-${process.pid}-${randomBytes(6).toString('hex')}`);
    const [other] = claimsIn(lock);
    if (other === undefined) {
      mkdirSync(claim);
      // Of two that claim at once, at least one sees the other and stands back.
      if (claimsIn(lock).length === 1) return claim;
      rmdirSync(claim);
    } else if ((trustProcessIds && hasEnded(other)) || isSilent(other)) {
      renameSync(join(lock, other), claim);
      close(claim);
    }
    return undefined;
  };
  for (;;) {
    unless(['EEXIST'], () => mkdirSync(lock));
    const claim = unless(['ENOENT'], tryOnce);
    if (claim) return claim;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5 + 30 * Math.random());
  }
}

const thisHost = () => digest(hostname());

const claimsIn = (lock: string) => readdirSync(lock).filter((name) => /^\w+-\d+-\w+$/.test(name));

/** False where that cannot be told: on another host, or once the process id has been given out again. */
function hasEnded(claimName: string): boolean {
  const [host, pid] = claimName.split('-');
  if (host !== thisHost()) return false;
  try {
    return !process.kill(Number(pid), 0);
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** Lets pass the errors that another writer's step can cause. */
function unless<T>(codes: readonly string[], step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (codes.includes(codeOf(error) ?? '')) return undefined;
    throw error;
  }
}
