import type { Drawing } from '../../../design/design.js';
import { judgedResponse } from '../../../design/design.js';
import type { Point } from '../../../geometry/shapes.js';
import { isolationName } from '../../../simulation/figures.js';
import { type Limits, limitsOf, type Spec } from '../../../spec/spec.js';
import { decibels } from '../../../support/math/complex.js';
import type { Path } from '../../../synthesis/response.js';
import { fromQuadrature, pathIn, type Response, type SweepPoint, splitDb } from '../../../synthesis/response.js';
import { targetSplitDb } from '../../../synthesis/synthesise.js';
import { type Axis, type Chart, COLOURS, type Curve, REFERENCE_COLOUR } from './plot.js';

export type Quantity = (response: Response) => number;

/** Plots are in GHz, or in MHz for designs under 1 GHz. */
export const plotUnitHz = (spec: Pick<Spec, 'frequencyHz'>): number => (spec.frequencyHz >= 1e9 ? 1e9 : 1e6);

export function frequencyAxis(spec: Spec, { startHz, stopHz }: { startHz: number; stopHz: number } = spec.sweep): Axis {
  const unit = plotUnitHz(spec);
  return { label: `Frequency, ${unit === 1e9 ? 'GHz' : 'MHz'}`, range: [startHz / unit, stopHz / unit] };
}

export const trace = (spec: Spec, sweep: readonly SweepPoint[], quantity: Quantity): Point[] =>
  sweep.map((point) => [point.frequencyHz / plotUnitHz(spec), quantity(point)]);

export const magnitudeOf =
  (path: Path): Quantity =>
  (response) =>
    decibels(pathIn(response, path));

const outputMatch: Quantity = (response) => Math.max(magnitudeOf('s22')(response), magnitudeOf('s33')(response));
export const quadrature: Quantity = (response) => fromQuadrature(response) + 90;

export const PHASE_AXIS: Axis = { label: '∠S21 − ∠S31, degrees', range: [60, 120] };
export const LEAKAGE_AXIS: Axis = { label: 'dB', range: [-45, 0] };
export const outputAxis = ({ couplingDb }: Pick<Spec, 'couplingDb'>): Axis => ({
  label: 'dB',
  range: [-Math.ceil(couplingDb + 7), 0],
});

export const limitLines = (span: readonly number[], bounds: readonly number[]): Curve[] =>
  [...new Set(bounds)].map((bound, index) => ({
    label: index === 0 ? 'Limit' : undefined,
    colour: COLOURS[4],
    points: span.map((x) => [x, bound]),
  }));

export interface StandardPlot {
  readonly title: string;
  readonly y: Axis;
  readonly quantities: readonly (readonly [label: string, colour: number, Quantity])[];
  readonly bounds: readonly number[];
}

/** What is plotted of any coupler. `label` names the one curve of the last two plots, in place of its quantity. */
export function standardPlots(
  spec: Pick<Spec, 'couplingDb'>,
  limits: Omit<Limits, 'lossDb'>,
  { label, phaseAxis = PHASE_AXIS, isLoaded = false }: { label?: string; phaseAxis?: Axis; isLoaded?: boolean } = {},
): StandardPlot[] {
  const split = targetSplitDb(spec);
  return [
    {
      title: 'Match and isolation',
      y: LEAKAGE_AXIS,
      quantities: [
        ['|S11|', 0, magnitudeOf('s11')],
        ...(isLoaded ? [['|S22|, |S33|', 5, outputMatch] as const] : []),
        [`|${isolationName(isLoaded)}|`, 3, magnitudeOf('s41')],
      ],
      bounds: [-limits.returnLossDb, -limits.isolationDb],
    },
    {
      title: 'Through and coupled',
      y: outputAxis(spec),
      quantities: [
        ['|S21|', 1, magnitudeOf('s21')],
        ['|S31|', 2, magnitudeOf('s31')],
      ],
      bounds: [],
    },
    {
      title: 'Amplitude imbalance',
      y: { label: split > 0 ? 'S21 − S31 less the target, dB' : 'S21 − S31, dB', range: [-3, 3] },
      quantities: [[label ?? 'Imbalance', 1, (s) => splitDb(s) - split]],
      bounds: [-limits.imbalanceDb, limits.imbalanceDb],
    },
    {
      title: 'Phase difference',
      y: phaseAxis,
      quantities: [[label ?? 'Phase', 0, quadrature]],
      bounds: [90 - limits.phaseDeg, 90 + limits.phaseDeg],
    },
  ];
}

/** The four plots of a design, at its connectors if it has any, each with the conventional hybrid, or openEMS's result if there is one, beside it. */
export function responseCharts(design: Drawing): Chart[] {
  const { spec, conventional, prediction, verification } = design;
  const response = judgedResponse(design);
  const unit = plotUnitHz(spec);
  const band = prediction.figures.bands.limits;
  const [limits, asked, reference] = [limitsOf(spec), spec.band ?? band, design.conventionalTwo ?? conventional];
  const chart = ({ title, y, quantities, bounds }: StandardPlot): Chart => {
    const beside = (label: string, sweep: readonly SweepPoint[], style: Curve['style']): Curve[] => [
      ...quantities.map(([, colour, quantity]) => ({
        colour: COLOURS[colour],
        points: trace(spec, sweep, quantity),
        style,
      })),
      { label, colour: REFERENCE_COLOUR, points: [], style },
    ];
    return {
      title,
      x: frequencyAxis(spec),
      y,
      mark: spec.frequencyHz / unit,
      shade: band ? [band.startHz / unit, band.stopHz / unit] : undefined,
      curves: [
        ...quantities.map(([label, colour, quantity]) => ({
          label,
          colour: COLOURS[colour],
          points: trace(spec, response, quantity),
        })),
        ...(reference.response === design.response ? [] : beside('Conventional', reference.response, 'dashed')),
        ...(asked ? limitLines([asked.startHz / unit, asked.stopHz / unit], bounds) : []),
        ...(verification ? beside('openEMS', verification.judged, 'dotted') : []),
      ],
    };
  };
  return standardPlots(spec, limits, { isLoaded: spec.termination !== undefined }).map(chart);
}
