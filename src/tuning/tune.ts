import { leastBy, round } from '../math/scalar.js';
import { STANDARD_VALUES_PF } from '../spec/packages.js';
import type { Dimensions, Spec } from '../spec/spec.js';
import { toGrid } from '../substrate/textbook.js';
import { descend, type Evaluate, type Knob, planStep, type Slopes, slopeAt, type Trial } from './descend.js';
import { circuitEvaluator, type FieldOptions, fieldEvaluator } from './evaluate.js';
import { knobsFor } from './knobs.js';

export interface Tuning extends Trial {
  /** The capacitance that the copper wanted before it was retuned around a value that can be had, if any suited it. */
  readonly wantedPf?: number;
}

/** About −37 dB of leakage: good enough that no further dimension is disturbed for it. */
export const SETTLED = 0.04;

/** How far a width may stray from the textbook's: to suit a part, to rescue a tuning, and as a last resort. */
const NUDGE = 1.15;
const RESCUE = 1.3;
const LAST_RESORT = 2.5;

/** Moves what the spec leaves free until the coupler is matched, isolated and splits as asked at its frequency. */
export function tune(spec: Spec, textbook: Dimensions, start: Dimensions, options: FieldOptions = {}): Tuning {
  const knobs = knobsFor(spec, textbook);
  const circuit = circuitEvaluator(spec);
  const main = [...knobs.lengths, ...knobs.load];
  const stages =
    main.length < 3 ? [[...main, ...knobs.widths(LAST_RESORT)]] : [main, [...main, ...knobs.widths(RESCUE)]];

  let tuner = createTuner(circuit, circuit);
  let free = tuner.settle(start, stages);
  if (spec.tuning === 'field') {
    tuner = createTuner(fieldEvaluator(spec, options), circuit);
    const { seriesWidthMm, shuntWidthMm } = stages.length > 1 ? start : free.dimensions;
    const seed =
      options.correction || free.error > SETTLED ? start : { ...free.dimensions, seriesWidthMm, shuntWidthMm };
    // Where a retuning around a part follows, this one only has to find the value.
    free = tuner.settle(seed, stages, {
      enough: nearestValues(spec, seed.capacitancePf).length > 0 ? SETTLED : undefined,
    });
  }

  const wantedPf = free.dimensions.capacitancePf;
  const values = nearestValues(spec, wantedPf);
  if (values.length === 0) return onGrid(spec, free);
  const { lengths } = knobs;
  const attempts = [
    [...lengths, ...knobs.impliedWidths(NUDGE)],
    [...lengths, ...knobs.impliedWidths(NUDGE), ...knobs.trim(1 / 60)],
    [...lengths, ...knobs.widths(LAST_RESORT), ...knobs.trim(1 / 25)],
  ];
  // If no value at all would do, one try with everything free is all that is worth the wait.
  const hopeful = free.error <= SETTLED;
  const results: Trial[] = [];
  for (const attempt of hopeful ? attempts : attempts.slice(-1)) {
    for (const capacitancePf of hopeful ? values : values.slice(0, 1)) {
      const from = { ...free.dimensions, capacitancePf };
      if (attempt !== attempts.at(-1) && tuner.foresee(from, attempt) > SETTLED / 2) continue;
      const result = tuner.settle(from, [attempt], { aside: true });
      if (result.error <= SETTLED) return { ...onGrid(spec, result), wantedPf };
      results.push(result);
    }
  }
  const best = leastBy(results, ({ error }) => error);
  return { ...onGrid(spec, best), wantedPf: hopeful ? wantedPf : undefined };
}

/** Descends on `evaluate`, and takes its first guess at each slope from the cheap `guide`. */
function createTuner(evaluate: Evaluate, guide: Evaluate) {
  const slopes: Slopes = new Map();
  const prepare = (from: Dimensions, knobs: readonly Knob[]) => {
    const guided = guide(from);
    for (const knob of knobs.filter(({ key }) => !slopes.has(key))) {
      // The closed-form junction says little about how a width or a pad acts on a corner.
      const trusted = knob.key.endsWith('LengthMm') || knob.key === 'capacitancePf';
      slopes.set(knob.key, trusted ? slopeAt(guided, knob, guide) : slopeAt(evaluate(from), knob, evaluate));
    }
    // A bound never pulls back a dimension that an earlier stage has already moved past it.
    return knobs.map((knob) => ({
      ...knob,
      low: Math.min(knob.low, from[knob.key]),
      high: Math.max(knob.high, from[knob.key]),
    }));
  };
  return {
    /** The error that these knobs would leave, by the slopes alone. */
    foresee: (from: Dimensions, knobs: readonly Knob[]) => planStep(evaluate(from), prepare(from, knobs), slopes).error,
    /** Tries each set of knobs in turn, until one settles. An aside leaves the slopes as it found them. */
    settle: (
      from: Dimensions,
      stages: readonly (readonly Knob[])[],
      { aside, enough }: { aside?: boolean; enough?: number } = {},
    ): Trial =>
      stages.reduce((best, stage) => {
        if (!Number.isFinite(best.error) || (stage !== stages[0] && best.error <= SETTLED)) return best;
        const knobs = prepare(best.dimensions, stage);
        return descend(best, knobs, aside ? new Map(slopes) : slopes, evaluate, enough);
      }, evaluate(from)),
  };
}

/** The values on offer just below and just above the wanted one, the nearer first. Empty if any value will do. */
function nearestValues({ loading, fixed }: Spec, wantedPf: number): number[] {
  if (loading.type !== 'chip') return [];
  if (fixed.capacitancePf !== undefined) return [fixed.capacitancePf];
  if (loading.values === 'exact') return [];
  const stock = (loading.values === 'standard' ? STANDARD_VALUES_PF : loading.values).toSorted((a, b) => a - b);
  const distance = (value: number) => Math.abs(Math.log(value / wantedPf));
  return [stock.findLast((value) => value <= wantedPf), stock.find((value) => value > wantedPf)]
    .filter((value) => value !== undefined)
    .sort((a, b) => distance(a) - distance(b));
}

function onGrid({ fixed, fab }: Spec, trial: Trial): Trial {
  const { capacitancePf, ...lengths } = trial.dimensions;
  const rounded = Object.entries(lengths).map(([key, mm]) => [
    key,
    mm >= fab.minTraceMm ? Math.max(fab.minTraceMm, toGrid(mm)) : toGrid(mm),
  ]);
  return { ...trial, dimensions: { ...Object.fromEntries(rounded), capacitancePf: round(capacitancePf, 4), ...fixed } };
}
