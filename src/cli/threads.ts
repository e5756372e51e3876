import { availableParallelism } from 'node:os';
import { parentPort, Worker } from 'node:worker_threads';
import { TASKS } from '../studies/tasks.js';
import { answer, runOnThreads, type Thread } from '../work/pool.js';
import type { Work } from '../work/work.js';
import { badCall } from './failure.js';
import { packagePath } from './package-files.js';
import { showProgress } from './terminal.js';

/** Each thread holds a solver's matrices, and no batch gains much from more. */
const MOST_THREADS = 16;

function startThread(): Thread {
  const worker = new Worker(packagePath('dist/cli.js'));
  const failed = new Promise<never>((_, reject) => worker.once('error', reject));
  return {
    ask(order) {
      worker.postMessage(order);
      return Promise.race([new Promise<never>((resolve) => worker.once('message', resolve)), failed]);
    },
    stop: () => void worker.terminate(),
  };
}

/** Runs a study or a search on every core, or on as many as BRANCHLINE_THREADS says. */
export function onAllCores<Result>(work: Work<Result>): Promise<Result> {
  const stated = process.env.BRANCHLINE_THREADS;
  if (stated && !/^[1-9]\d*$/.test(stated))
    throw badCall('BRANCHLINE_THREADS', 'must be a whole number from 1, such as 4');
  return runOnThreads(
    work,
    Math.min(MOST_THREADS, Number(stated) || availableParallelism()),
    startThread,
    showProgress,
  );
}

/** What the command does when it has been started as a thread. */
export function serveOrders(): void {
  parentPort?.on('message', (order) => parentPort?.postMessage(answer(TASKS, order)));
}
