import { type Answer, runOnThreads, type Thread } from '../../../support/work/pool.js';
import type { Progress, Work } from '../../../support/work/work.js';

/** Each thread holds a solver's matrices, and no batch gains much from more. */
const MOST_THREADS = 16;

/** This worker again, which ends when this one does. */
function startThread(): Thread {
  const worker = new Worker(location.href, { type: 'module' });
  const failed = new Promise<never>((_, reject) => {
    worker.onerror = () => reject(new Error('a worker could not be started; check that the server is running'));
  });
  return {
    ask(order) {
      worker.postMessage(order);
      const answered = new Promise<Answer>((resolve) => {
        worker.onmessage = ({ data }) => resolve(data);
      });
      return Promise.race([answered, failed]);
    },
    stop: () => worker.terminate(),
  };
}

export const onAllCores = <Result>(work: Work<Result>, onProgress: Progress): Promise<Result> =>
  runOnThreads(work, startThread, { cores: Math.min(MOST_THREADS, navigator.hardwareConcurrency || 1), onProgress });
