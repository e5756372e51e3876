/** The kind of thing that keeps a design from being built. Searches and remedies go by this, and never by a message. */
export type Cause =
  | 'bandwidth'
  | 'loss'
  | 'size'
  | 'power'
  | 'yield'
  | 'tuning'
  | 'pin'
  | 'arms'
  | 'narrow trace'
  | 'loading'
  | 'fab rule'
  | 'board';

/** One thing wrong with a spec: where it is, why it is wrong and what to do about it. */
export interface Problem {
  /** The spec key, dotted (`arms.series.angle`); empty when the whole file is at fault. */
  readonly field: string;
  readonly message: string;
  readonly line?: number;
  /** On each problem of a DesignError that is not a remedy. */
  readonly cause?: Cause;
  /** The nearest value of the field that this cause allows, as a spec would write it. Another cause may yet refuse it. */
  readonly bound?: string;
  /** On a remedy: lines with which the spec was tried and built. Each takes the place of the spec's key of that name. */
  readonly specLines?: readonly string[];
}

export function describeProblem({ field, message, line }: Problem): string {
  return [line === undefined ? '' : `line ${line}`, field, message].filter(Boolean).join(': ');
}

/** A refusal that the user can act on, as opposed to a fault in the program. */
export abstract class Refusal extends Error {
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super(problems.map(describeProblem).join('\n'));
    this.problems = problems;
  }
}

/** The spec, or the call, is malformed. */
export class SpecError extends Refusal {
  override readonly name = 'SpecError';
}

/** The spec is well formed, but cannot be built or cannot be tuned to its target. */
export class DesignError extends Refusal {
  override readonly name = 'DesignError';
}

export function refuseIfAny(problems: readonly Problem[]): void {
  if (problems.length > 0) throw new DesignError(problems);
}

// biome-ignore format: a table
const CAUSES: Readonly<Record<string, Cause>> = {
  fixed: 'pin', arms: 'arms', loading: 'loading', fab: 'fab rule', 'fab.maxSize': 'size', tuning: 'tuning',
};

/** A problem that names no cause has that of its field. */
export const causeOf = ({ cause, field }: Problem): Cause =>
  cause ?? CAUSES[field] ?? CAUSES[field.split('.')[0]] ?? 'board';

/** Runs `work`, and returns a DesignError instead of throwing it. */
export function attempt<T>(work: () => T): T | DesignError {
  try {
    return work();
  } catch (error) {
    if (error instanceof DesignError) return error;
    throw error;
  }
}

/** Whatever was thrown, as problems to show. */
export const problemsOf = (error: unknown): readonly Problem[] =>
  error instanceof Refusal
    ? error.problems
    : [{ field: '', message: error instanceof Error ? error.message : String(error) }];
