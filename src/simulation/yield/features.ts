import { type Cell, mountsOf } from '../../geometry/cell.js';
import type { Values } from '../../geometry/coupler/values.js';
import { heightOf } from '../../geometry/shapes.js';
import { profileOf } from '../../spec/board.js';
import { isOpen } from '../../spec/defaults.js';
import type { Spec } from '../../spec/spec.js';
import type { Problem } from '../../support/errors.js';
import { formatLength } from '../../support/format.js';
import { leastBy, round } from '../../support/math/scalar.js';

/** The narrowest trace or gap, and what too much or too little etch does to it. */
export const finestFeatureMm = (values: Values, cell: Cell): { readonly mm: number; readonly harm: string } =>
  leastBy(
    [
      ...[values.seriesWidthMm, values.shuntWidthMm, values.middleWidthMm ?? [], values.feedWidthMm]
        .flat()
        .map((mm) => ({ mm, harm: 'cut a trace' })),
      ...(cell.folds && values.legGapMm ? [{ mm: values.legGapMm, harm: 'close the gap between legs' }] : []),
      ...mountsOf(cell).map(({ gap }) => ({ mm: heightOf(gap), harm: "close the gap between a capacitor's lands" })),
    ],
    ({ mm }) => mm,
  );

/**
 * A fab that gives its tolerance as a share of a trace's width is taken to etch every trace by that share of the
 * narrowest, though by no more than the copper's thickness at each edge. A stated `tolerance.etch` stands.
 */
export function withFabsEtch(spec: Spec, { seriesWidthMm, shuntWidthMm, middleWidthMm = Infinity }: Values): Spec {
  const { fab, substrate, tolerance } = spec;
  if (!fab.widthTolerancePercent || !isOpen(spec, 'tolerance.etch')) return spec;
  const ownMm = (fab.widthTolerancePercent / 100) * Math.min(seriesWidthMm, shuntWidthMm, middleWidthMm);
  const etchMm = Math.max(tolerance.etchMm, round(Math.min(ownMm, 2 * profileOf(substrate).thicknessMm), 4));
  return { ...spec, tolerance: { ...tolerance, etchMm } };
}

/** What is left of a trace or a gap must be at least this share of it, or no fab could be sure that it is there. */
const LEAST_LEFT = 0.2;

export function checkEtch({ tolerance: { etchMm } }: Spec, values: Values, cell: Cell): Problem[] {
  const { mm, harm } = finestFeatureMm(values, cell);
  const most = (1 - LEAST_LEFT) * mm;
  const message = `±${formatLength(etchMm)} would ${harm}, which is ${formatLength(mm)} wide; use under ${formatLength(most)}, or make that wider`;
  return etchMm > most ? [{ field: 'tolerance.etch', message }] : [];
}
