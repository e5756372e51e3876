/**
 * A study or a search is written once, as a generator that yields batches of independent tasks. What runs the batches
 * decides how many cores they get. A task is a pure function of plain data, so the result is the same on any number.
 */

export interface Task<Input, Output> {
  /** By which another thread finds it. */
  readonly name: string;
  readonly run: (input: Input, onProgress?: Progress) => Output;
}

export type Progress = (step: string) => void;

export interface Batch {
  readonly task: Task<never, unknown>;
  readonly inputs: readonly unknown[];
  /** A few words on what the batch is for. */
  readonly label: string;
}

export type Work<Result> = Generator<Batch, Result, unknown[]>;

export function* each<Input, Output>(
  task: Task<Input, Output>,
  inputs: readonly Input[],
  label: string,
): Work<Output[]> {
  return inputs.length === 0 ? [] : ((yield { task, inputs, label }) as Output[]);
}

export const describeStep = ({ label, inputs }: Batch, index: number): string =>
  inputs.length > 1 ? `${label} ${index + 1} of ${inputs.length}` : label;

export function runTask(batch: Batch, index: number, onProgress?: Progress): unknown {
  const step = describeStep(batch, index);
  if (step) onProgress?.(step);
  const onDetail = onProgress && ((detail: string) => onProgress(step ? `${step}: ${detail}` : detail));
  return batch.task.run(batch.inputs[index] as never, onDetail);
}

const runBatch = (batch: Batch, onProgress?: Progress): unknown[] =>
  batch.inputs.map((_, index) => runTask(batch, index, onProgress));

/** On this thread, at once. */
export function runHere<Result>(work: Work<Result>, onProgress?: Progress): Result {
  for (let step = work.next(); ; step = work.next(runBatch(step.value, onProgress))) if (step.done) return step.value;
}
