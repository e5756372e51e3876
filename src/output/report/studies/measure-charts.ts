import type { Point } from '../../../geometry/shapes.js';
import type { Measurement, Unmeasured } from '../../../studies/measure/measurement.js';
import type { SweepPoint } from '../../../synthesis/response.js';
import { limitLines, PHASE_AXIS, plotUnitHz, type StandardPlot, standardPlots } from '../drawing/charts.js';
import { type Chart, COLOURS, type Curve, REFERENCE_COLOUR } from '../drawing/plot.js';

/** The curve that each limit is read from. */
const LABELS: Readonly<Record<Unmeasured, string>> = { returnLoss: '|S11|', isolation: '|S41|', phase: 'Phase' };

/** The four plots of a measurement, each laid over the prediction and the fit. */
export function measurementCharts({
  frequencyHz: f0,
  couplingDb,
  curves,
  verdict,
  fit,
  measured,
}: Measurement): Chart[] {
  const unit = plotUnitHz({ frequencyHz: f0 });
  const swept = curves.measured.map(({ frequencyHz }) => frequencyHz / unit);
  const range = [Math.max(swept[0], (0.7 * f0) / unit), Math.min(swept[swept.length - 1], (1.3 * f0) / unit)] as const;
  const x = { label: `Frequency, ${unit === 1e9 ? 'GHz' : 'MHz'}`, range };
  // A limit at one frequency is drawn wide enough to be seen.
  const spare = verdict.stopHz > verdict.startHz ? 0 : (range[1] - range[0]) / 50;
  const band = [verdict.startHz / unit - spare, verdict.stopHz / unit + spare] as const;
  // A limit that was not judged is not drawn.
  const limit = (key: string) => verdict.limits.find((each) => each.key === key)?.limit ?? Number.NaN;
  const unmeasured = verdict.unmeasured.map((key) => LABELS[key]);
  const chart = ({ title, y, quantities, bounds }: StandardPlot): Chart => {
    const drawn = (sweep: readonly SweepPoint[], style?: Curve['style']): Curve[] =>
      quantities.map(([label, colour, quantity]) => ({
        label: style ? undefined : unmeasured.includes(label) ? `${label} not measured` : label,
        colour: COLOURS[colour],
        points: (style === 'dashed' || !unmeasured.includes(label) ? sweep : []).map(
          (point): Point => [point.frequencyHz / unit, quantity(point)],
        ),
        style,
      }));
    const beside = (label: string, sweep: readonly SweepPoint[], style: Curve['style']): Curve[] => [
      ...drawn(sweep, style),
      { label, colour: REFERENCE_COLOUR, points: [], style },
    ];
    return {
      ...{ title, x, y, mark: f0 / unit, shade: spare === 0 ? band : undefined },
      curves: [
        ...drawn(curves.measured),
        ...beside('Predicted', curves.predicted, 'dashed'),
        ...(fit.quality === 'poor' ? [] : beside('Fitted', curves.fitted, 'dotted')),
        ...limitLines(band, bounds.filter(Number.isFinite)),
      ],
    };
  };
  const phaseAxis =
    verdict.unmeasured.includes('phase') || Math.abs(measured.phaseDeg - 90) < 25
      ? PHASE_AXIS
      : { ...PHASE_AXIS, range: [-90, 270] as const };
  const limits = {
    returnLossDb: limit('returnLoss'),
    isolationDb: limit('isolation'),
    imbalanceDb: limit('imbalance'),
    phaseDeg: limit('phase'),
  };
  return standardPlots({ couplingDb }, limits, { phaseAxis }).map(chart);
}
