import type { Problem } from '../../support/errors.js';
import type { News, Services } from './engine/services.js';

type Name = keyof Services;
type Input<N extends Name> = Parameters<Services[N]>[0];
type Result<N extends Name> = Awaited<ReturnType<Services[N]>>;

export interface Request {
  readonly service: Name;
  readonly input: unknown;
}

export type Outcome<T> = { readonly result: T } | { readonly problems: readonly Problem[] };
export type Reply = Outcome<unknown> | { readonly news: News };

const UNLOADED = {
  problems: [
    { field: '', message: 'a worker could not be loaded; check that the server is running, and reload the page' },
  ],
};

const startWorker = () => new Worker(new URL('worker.js', import.meta.url), { type: 'module' });

/** Runs one service in a worker of its own, and returns a function that abandons it. */
export function startJob<N extends Name>(
  service: N,
  input: Input<N>,
  onEnd: (outcome: Outcome<Result<N>>) => void,
  onNews?: (news: News) => void,
): () => void {
  const worker = startWorker();
  const stop = () => {
    [worker.onmessage, worker.onerror] = [null, null];
    worker.terminate();
  };
  const end = (outcome: Outcome<unknown>) => {
    stop();
    onEnd(outcome as Outcome<Result<N>>);
  };
  worker.onmessage = ({ data }: MessageEvent<Reply>) => ('news' in data ? onNews?.(data.news) : end(data));
  worker.onerror = () => end(UNLOADED);
  worker.postMessage({ service, input } satisfies Request);
  return stop;
}

/** A worker that stays, for quick services that send no news. It answers in the order that it is asked. */
export function startResident(): <N extends Name>(service: N, input: Input<N>) => Promise<Outcome<Result<N>>> {
  const worker = startWorker();
  const waiting: ((outcome: never) => void)[] = [];
  let broken = false;
  worker.onmessage = ({ data }) => waiting.shift()?.(data as never);
  worker.onerror = () => {
    broken = true;
    for (const resolve of waiting.splice(0)) resolve(UNLOADED as never);
  };
  return (service, input) =>
    new Promise((resolve) => {
      if (broken) return resolve(UNLOADED);
      waiting.push(resolve);
      worker.postMessage({ service, input } satisfies Request);
    });
}
