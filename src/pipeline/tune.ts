import { sitesOf } from '../couplers/junctions.js';
import { loadOf } from '../couplers/loads/index.js';
import type { Values } from '../couplers/values.js';
import { pinsOf } from '../couplers/values.js';
import { COARSE } from '../field/problem.js';
import { leastBy, round } from '../math/scalar.js';
import type { Spec } from '../spec/spec.js';
import { toGrid } from '../substrate/textbook.js';
import type { Trial } from '../tuning/descend.js';
import { createRoughTuner, createTuner } from '../tuning/tuner.js';
import { circuitEvaluator, fieldEvaluator } from './evaluate.js';
import type { FieldOptions } from './field-models.js';
import { knobsFor } from './knobs.js';

export interface Tuning extends Trial<Values> {
  /** The capacitance that the copper wanted before it was retuned around a value that can be had, if any suited it. */
  readonly wantedPf?: number;
}

/** About −37 dB of leakage: good enough that no further dimension is disturbed for it. */
export const SETTLED = 0.04;

/** How far a width may stray from the textbook's: to suit a part, to rescue a tuning, and as a last resort. */
export const NUDGE = 1.15;
const RESCUE = 1.3;
export const LAST_RESORT = 2.5;

const FAR_OFF = 0.25;

/** The knobs to try, first without the widths where the others are enough. */
function stagesOf({ lengths, load, widths }: ReturnType<typeof knobsFor>) {
  const main = [...lengths, ...load];
  return main.length < 3 ? [[...main, ...widths(LAST_RESORT)]] : [main, [...main, ...widths(RESCUE)]];
}

/** The closed form's result, if it has one, at the widths that were asked for. */
function seedOf(start: Values, closed: Trial<Values>, stageCount: number): Values {
  const { seriesWidthMm, shuntWidthMm } = stageCount > 1 ? start : closed.values;
  return closed.error > SETTLED ? start : { ...closed.values, seriesWidthMm, shuntWidthMm };
}

/** A tuning that has not settled after this many solutions seldom does. */
const PATIENCE = 14;

/** A quick look at whether a coupler will tune: on the coarse mesh alone, and with any capacitance allowed. */
export function tuneRoughly(spec: Spec, textbook: Values, start: Values): Trial<Values> {
  const [stages, circuit] = [stagesOf(knobsFor(spec, textbook)), circuitEvaluator(spec)];
  const seed = seedOf(start, createTuner(circuit, circuit, SETTLED).settle(start, stages), stages.length);
  let solutions = 0;
  const coarse = fieldEvaluator(spec, { onSolve: () => solutions++ }, COARSE);
  const patient = (values: Values) =>
    solutions < PATIENCE ? coarse(values) : { values, residual: [0, 0, 0], error: Infinity };
  return createTuner(patient, circuit, SETTLED).settle(seed, stages, { enough: SETTLED });
}

/** Moves what the spec leaves free until the coupler is matched, isolated and splits as asked at its frequency. */
export function tune(spec: Spec, textbook: Values, start: Values, options: FieldOptions = {}): Tuning {
  const knobs = knobsFor(spec, textbook);
  const [stages, circuit] = [stagesOf(knobs), circuitEvaluator(spec)];

  let solutions = 0;
  const counted = {
    ...options,
    onSolve() {
      solutions++;
      options.onSolve?.();
    },
  };
  let tuner = createTuner(circuit, circuit, SETTLED);
  let free = tuner.settle(start, stages);
  if (spec.tuning === 'field') {
    tuner = createRoughTuner(fieldEvaluator(spec, counted), fieldEvaluator(spec, counted, COARSE), circuit, SETTLED);
    const seed = options.correction ? start : seedOf(start, free, stages.length);
    // Where a retuning around a part follows, this one only has to find the value.
    const roughly = nearestValues(spec, seed.capacitancePf).length > 0;
    free = tuner.settle(seed, stages, roughly ? { roughly, enough: SETTLED } : {});
  }

  const wantedPf = free.values.capacitancePf ?? 0;
  const offers = nearestValues(spec, wantedPf);
  if (offers.length === 0) return { ...free, values: onGrid(spec, free.values) };
  const { lengths } = knobs;
  const attempts = [
    [...lengths, ...knobs.impliedWidths(NUDGE)],
    [...lengths, ...knobs.impliedWidths(NUDGE), ...knobs.trim(1 / 60)],
    [...lengths, ...knobs.widths(LAST_RESORT), ...knobs.trim(1 / 25)],
  ];
  // If no value at all would do, one try with everything free is all that is worth the wait.
  const hopeful = free.error <= SETTLED;
  // A printed trim can make up for almost any value, but costs more than a change of width around a nearer one.
  const isFarOff = (valuePf: number) => valuePf !== offers[0] && Math.abs(Math.log(valuePf / wantedPf)) > FAR_OFF;
  const results: Trial<Values>[] = [];
  for (const attempt of hopeful ? attempts : attempts.slice(-1)) {
    for (const capacitancePf of hopeful ? offers : offers.slice(0, 1)) {
      const from = { ...free.values, capacitancePf };
      const last = attempt === attempts.at(-1);
      // A trim only adds to a part, so one that is too large has had its try without it.
      const inVain = (attempt === attempts[1] && capacitancePf > wantedPf) || solutions > 3 * PATIENCE;
      if (!last && (inVain || isFarOff(capacitancePf) || tuner.foresee(from, attempt) > SETTLED / 2)) continue;
      const result = tuner.settle(from, [attempt], { aside: true, wanted: last ? undefined : SETTLED });
      if (result.error <= SETTLED) return { ...result, values: onGrid(spec, result.values), wantedPf };
      results.push(result);
    }
  }
  const best = leastBy(results, ({ error }) => error);
  return { ...best, values: onGrid(spec, best.values), wantedPf: hopeful ? wantedPf : undefined };
}

/** The values on offer just below and just above the wanted one, the nearer first. Empty if any value will do. */
function nearestValues(spec: Spec, wantedPf = 0): number[] {
  const stock = (loadOf(spec).stock?.(sitesOf(spec)[0]) ?? []).toSorted((a, b) => a - b);
  const distance = (value: number) => Math.abs(Math.log(value / wantedPf));
  return [stock.findLast((value) => value <= wantedPf), stock.find((value) => value > wantedPf)]
    .filter((value) => value !== undefined)
    .sort((a, b) => distance(a) - distance(b));
}

export function onGrid(spec: Spec, values: Values): Values {
  const least = spec.fab.minTraceMm;
  const rounded = Object.entries(values).map(([key, value]) => [
    key,
    key.endsWith('Pf') ? round(value, 4) : value >= least ? Math.max(least, toGrid(value)) : toGrid(value),
  ]);
  return { ...Object.fromEntries(rounded), ...pinsOf(spec, values) };
}
