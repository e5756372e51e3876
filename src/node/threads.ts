import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { DesignOptions } from '../design/design.js';
import { type Answer, runOnThreads, type Thread } from '../support/work/pool.js';
import type { Work } from '../support/work/work.js';
import { badCall } from './failures.js';
import { packagePath } from './package-files.js';

export interface RunOptions extends DesignOptions {
  /** How many threads may work at once. The default is BRANCHLINE_THREADS, or else one for each core where the work is long enough to gain from them. The result is the same on any number. */
  readonly threads?: number;
  /** Stops the work, and rejects with the signal's reason. With one, the slow steps leave the calling thread free. */
  readonly signal?: AbortSignal;
}

/** Each thread holds a solver's matrices, and no batch gains much from more. */
const MOST_THREADS = 16;

/** About what a new thread loses to starting and to running cold code, on a 2 GHz core. */
const WARM_UP_MS = 2500;

/** The command serves as the thread's program, as it starts fastest. */
function startThread(aborted: Promise<never>): Thread {
  // The caller's flags are for its own program: --input-type, for one, would stop a thread from starting.
  const worker = new Worker(packagePath('dist/cli.js'), { execArgv: [] });
  const failed = new Promise<never>((_, reject) => worker.once('error', reject));
  return {
    ask(order) {
      worker.postMessage(order);
      return Promise.race([aborted, failed, new Promise<Answer>((resolve) => worker.once('message', resolve))]);
    },
    stop: () => void worker.terminate(),
  };
}

function countThreads(stated?: number): number {
  const [field, value] =
    stated === undefined ? ['BRANCHLINE_THREADS', process.env.BRANCHLINE_THREADS] : ['threads', String(stated)];
  if (value && !/^[1-9]\d*$/.test(value)) throw badCall(field, 'must be a whole number from 1, such as 4');
  return Math.min(MOST_THREADS, Number(value) || availableParallelism());
}

/** Lets a timer or a key press that came during a long step on this thread abort the signal. */
export async function throwIfAborted(signal?: AbortSignal): Promise<void> {
  if (!signal) return;
  await setImmediate();
  signal.throwIfAborted();
}

/** @internal */
export async function run<Result>(
  work: Work<Result>,
  { threads, signal, onProgress }: RunOptions = {},
): Promise<Result> {
  signal?.throwIfAborted();
  let abort = () => {};
  const aborted = new Promise<never>((_, reject) => {
    abort = () => reject(signal?.reason);
  });
  // No thread may be waiting on it when it rejects.
  aborted.catch(() => {});
  signal?.addEventListener('abort', abort);
  try {
    const cores = countThreads(threads);
    const isStated = threads !== undefined || Boolean(process.env.BRANCHLINE_THREADS);
    const result = await runOnThreads(work, () => startThread(aborted), {
      ...{ cores, onProgress, keepFree: Boolean(signal) },
      worthMs: isStated ? 0 : (WARM_UP_MS * cores) / (cores - 1 || 1),
    });
    await throwIfAborted(signal);
    return result;
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}
