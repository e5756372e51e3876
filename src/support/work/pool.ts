import { DesignError, type Problem, problemsOf, SpecError } from '../errors.js';
import { type Batch, describeStep, type Progress, runTask, type Task, type Work } from './work.js';

export interface Order {
  readonly task: string;
  readonly input: unknown;
}

export type Answer =
  | { readonly output: unknown }
  | { readonly failure: 'SpecError' | 'DesignError' | 'Error'; readonly problems: readonly Problem[] };

/** Another thread, which takes one order at a time. */
export interface Thread {
  readonly ask: (order: Order) => Promise<Answer>;
  readonly stop: () => void;
}

/** What a thread does with an order. */
export function answer(tasks: readonly Task<never, unknown>[], { task, input }: Order): Answer {
  try {
    const found = tasks.find(({ name }) => name === task);
    if (!found) throw new Error(`no task is called ${task}`);
    return { output: found.run(input as never) };
  } catch (error) {
    const failure = error instanceof SpecError ? 'SpecError' : error instanceof DesignError ? 'DesignError' : 'Error';
    return { failure, problems: problemsOf(error) };
  }
}

export interface Sharing {
  readonly cores: number;
  readonly onProgress?: Progress;
  /** Whether even a single task goes to another thread, so that this one stays free. */
  readonly keepFree?: boolean;
  /** Threads start once a batch's remaining tasks are expected to take this long here. Each must warm its own code up. */
  readonly worthMs?: number;
}

/** Spreads each batch over up to `cores` threads, which are started only once there is work to share. */
export async function runOnThreads<Result>(
  work: Work<Result>,
  startThread: () => Thread,
  { cores, onProgress, keepFree = false, worthMs = 0 }: Sharing,
): Promise<Result> {
  const threads: Thread[] = [];
  const lastMs = new Map<string, number>();
  const run = async (batch: Batch): Promise<unknown[]> => {
    const { task, inputs } = batch;
    const outputs: unknown[] = [];
    while (outputs.length < inputs.length) {
      const left = inputs.length - outputs.length;
      const isWorthSharing = Math.min(cores, left) > 1 && left * (lastMs.get(task.name) ?? 0) >= worthMs;
      if (keepFree || threads.length > 0 || isWorthSharing) {
        while (threads.length < Math.min(cores, left)) threads.push(startThread());
        return [...outputs, ...(await share(batch, outputs.length, threads, onProgress)).map(outputOf)];
      }
      const start = performance.now();
      outputs.push(runTask(batch, outputs.length, onProgress));
      lastMs.set(task.name, performance.now() - start);
    }
    return outputs;
  };
  try {
    for (let step = work.next(); ; step = work.next(await run(step.value))) if (step.done) return step.value;
  } finally {
    for (const thread of threads) thread.stop();
  }
}

async function share(
  batch: Batch,
  first: number,
  threads: readonly Thread[],
  onProgress?: Progress,
): Promise<Answer[]> {
  const answers: Answer[] = [];
  let next = first;
  const serve = async ({ ask }: Thread) => {
    for (let index = next++; index < batch.inputs.length; index = next++) {
      onProgress?.(describeStep(batch, index));
      answers[index - first] = await ask({ task: batch.task.name, input: batch.inputs[index] });
    }
  };
  await Promise.all(threads.map(serve));
  return answers;
}

function outputOf(result: Answer): unknown {
  if ('output' in result) return result.output;
  const { failure, problems } = result;
  if (failure === 'Error') throw new Error(problems[0].message);
  throw failure === 'SpecError' ? new SpecError(problems) : new DesignError(problems);
}
