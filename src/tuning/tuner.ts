import {
  descend,
  type Evaluate,
  type Knob,
  type Point,
  planStep,
  type Slopes,
  slopeAt,
  type Trial,
} from './descend.js';

interface Settling {
  /** An aside leaves the slopes as it found them. */
  readonly aside?: boolean;
  /** The error at which a descent stops. */
  readonly enough?: number;
}

/** Descends on `evaluate`, and takes its first guess at each guided knob's slope from the cheap `guide`. */
export function createTuner<P extends Point>(evaluate: Evaluate<P>, guide: Evaluate<P>, settled: number) {
  type Knobs = readonly Knob<keyof P & string>[];
  const slopes: Slopes = new Map();
  const prepare = (from: P, knobs: Knobs): Knobs => {
    const guided = guide(from);
    for (const knob of knobs.filter(({ key }) => !slopes.has(key)))
      slopes.set(knob.key, knob.guided ? slopeAt(guided, knob, guide) : slopeAt(evaluate(from), knob, evaluate));
    // A bound never pulls back a value that an earlier stage has already moved past it.
    return knobs.map((knob) => ({
      ...knob,
      low: Math.min(knob.low, Number(from[knob.key])),
      high: Math.max(knob.high, Number(from[knob.key])),
    }));
  };
  return {
    /** The error that these knobs would leave, by the slopes alone. */
    foresee: (from: P, knobs: Knobs): number => planStep(evaluate(from), prepare(from, knobs), slopes).error,
    /** Tries each set of knobs in turn, until the error is under `settled`. */
    settle: (from: P, stages: readonly Knobs[], { aside, enough }: Settling = {}): Trial<P> =>
      stages.reduce((best, stage) => {
        if (!Number.isFinite(best.error) || (stage !== stages[0] && best.error <= settled)) return best;
        const knobs = prepare(best.values, stage);
        return descend(best, knobs, aside ? new Map(slopes) : slopes, evaluate, enough);
      }, evaluate(from)),
  };
}
