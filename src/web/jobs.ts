import type { Design } from '../design.js';
import type { Problem } from '../errors.js';
import type { Spec } from '../spec/spec.js';

export type Request =
  { readonly kind: 'design'; readonly spec: Spec } | { readonly kind: 'zip'; readonly design: Design };

export type Reply =
  | { readonly kind: 'progress'; readonly step: string }
  | { readonly kind: 'design'; readonly design: Design }
  | { readonly kind: 'zip'; readonly bytes: Uint8Array }
  | { readonly kind: 'failure'; readonly problems: readonly Problem[] };

/** Runs one request in a worker of its own, and returns a function that abandons it. */
export function startJob(request: Request, onReply: (reply: Reply) => void): () => void {
  const worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
  const stop = () => {
    worker.onmessage = null;
    worker.terminate();
  };
  worker.onmessage = ({ data }: MessageEvent<Reply>) => {
    if (data.kind !== 'progress') stop();
    onReply(data);
  };
  worker.onerror = () => {
    stop();
    onReply({
      kind: 'failure',
      problems: [
        { field: '', message: 'the solver could not be loaded; check that the server is running, and reload the page' },
      ],
    });
  };
  worker.postMessage(request);
  return stop;
}
