/** Builds next.yaml, and tries what comes of it on the board that was fitted. */

import type { Design } from '../../../design/design.js';
import { chooseDesign } from '../../../design/search/choose.js';
import { mountsOf } from '../../../geometry/cell.js';
import { rlcOf } from '../../../parts/capacitors/part.js';
import { figuresOf } from '../../../simulation/figures.js';
import { parseSpec } from '../../../spec/read/parse.js';
import { describeProblem, problemsOf, Refusal } from '../../../support/errors.js';
import { dot } from '../../../support/math/linear.js';
import type { Work } from '../../../support/work/work.js';
import type { Model } from '../../../synthesis/response.js';
import type { Built } from '../build/built.js';
import { type Offsets, solveBoard, stationAt } from '../fit/board-model.js';
import type { Prior } from '../fit/priors.js';
import type { Next } from '../measurement.js';
import { writeNextSpec } from './next-spec.js';
import { lasting } from './rework.js';

export interface Findings {
  readonly fitted: Offsets;
  readonly equivalent: Offsets;
  readonly priors: readonly Prior[];
  readonly covariance: readonly number[][];
}

export function* secondBoard(built: Built, findings: Findings, warnings: string[]): Work<Next> {
  const texts = [true, false].map((holdWidths) => writeNextSpec(built, findings.equivalent, holdWidths));
  const refusals: string[] = [];
  for (const spec of new Set(texts)) {
    try {
      const design = yield* chooseDesign(parseSpec(spec));
      if (refusals.length > 0)
        warnings.push(`next.yaml lets the arms' widths change, since with the old ones it fails (${refusals[0]}).`);
      return { spec, ...(yield* outlook(built, design, findings)) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(describeProblem({ ...problemsOf(error)[0], line: undefined }));
    }
  }
  warnings.push(`next.yaml has the fitted board, but does not build as it stands (${refusals[0]}).`);
  return { spec: texts[0] };
}

function* outlook(
  built: Built,
  design: Design,
  { fitted, equivalent, priors, covariance }: Findings,
): Work<Required<Omit<Next, 'spec'>>> {
  const { spec, values } = design;
  // The second board's spec has the equivalent board as its nominal one.
  const moved = (offsets: Offsets): Offsets => ({
    ...offsets,
    permittivity: offsets.permittivity - equivalent.permittivity,
    height: offsets.height - equivalent.height,
    etchMm: offsets.etchMm - equivalent.etchMm,
    lossTangent: built.spec.substrate.lossTangent + offsets.lossTangent - spec.substrate.lossTangent,
    eslNh: offsets.eslNh - equivalent.eslNh,
    launchPf: built.runMm > 0 ? 0 : offsets.launchPf,
  });
  const truth = lasting(built, fitted);
  const model = yield* solveBoard({ spec, values, runMm: 0 }, moved(truth), 'solving the second board');
  const parts = mountsOf(design.layout.cell).map(({ valuePf }) => rlcOf(spec, valuePf));
  const figuresOn = (offsets: Offsets) => {
    const response: Model = (hz) => stationAt(model, hz)(moved(offsets), parts);
    return figuresOf(spec, response);
  };
  const predicted = figuresOn(truth);
  const slopes = priors.map(({ key, scale }) => {
    const step = scale / 10;
    return (figuresOn({ ...truth, [key]: truth[key] + step }).centreHz - predicted.centreHz) / step;
  });
  const variance = dot(
    slopes,
    slopes.map((_, k) => dot(slopes, covariance[k])),
  );
  return {
    predicted,
    centrePlusMinusPercent: (200 * Math.sqrt(Math.max(0, variance))) / spec.frequencyHz,
    capacitancesPf: parts.map(({ valuePf }) => valuePf),
  };
}
