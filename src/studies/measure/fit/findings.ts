/** The sentences of a measurement: what to doubt, and what to do. */
import { mean } from 'd3-array';
import { describeFigures } from '../../../design/verdict/explain.js';
import { describePartNumber } from '../../../parts/capacitors/part.js';
import { type Figures, LIMIT_KINDS } from '../../../simulation/figures.js';
import type { FrequencyRange } from '../../../spec/spec.js';
import { decimal, fixed, formatBand, formatFrequency, signed } from '../../../support/format.js';
import { magnitude } from '../../../support/math/complex.js';
import { isCsv } from '../../../support/touchstone/read-csv.js';
import type { Built } from '../build/built.js';
import { listed } from '../files/checks.js';
import { CSV_OHM } from '../files/csv-sweep.js';
import type { BoardSweep } from '../files/sweeps.js';
import { type Bench, PATH_WORDS, pathOf, type Trace, tracesIn } from '../files/traces.js';
import type { Fit, Measurement, Outlier, Unmeasured, Verdict } from '../measurement.js';
import { isWrongPart } from '../next-board/rework.js';
import { VALUE_KEYS } from './board-model.js';
import { qualityOf } from './describe-fit.js';

export const kept = (sentences: readonly (string | false | undefined)[]) =>
  sentences.filter((text): text is string => !!text);

export function sweepWarnings(
  { spec, band }: Built,
  span: FrequencyRange,
  measured: Figures,
  verdict: Verdict,
): string[] {
  const f0 = spec.frequencyHz;
  const atEdge =
    Math.min(measured.centreHz - span.startHz, span.stopHz - measured.centreHz) < 0.01 * (span.stopHz - span.startHz);
  const matched = measured.bands.match20Db;
  const clipped = matched && (matched.startHz <= span.startHz || matched.stopHz >= span.stopHz);
  const remedy = `Sweep from about ${formatFrequency(0.7 * f0)} to ${formatFrequency(1.3 * f0)}.`;
  return kept([
    !verdict.wholeBand &&
      `The sweep misses part of the band, ${formatBand(band)}, so the board cannot pass: only ${formatBand(verdict)} is judged. ${remedy}`,
    atEdge
      ? `The sweep misses the board's centre, which lies at or beyond ${formatFrequency(measured.centreHz)}. ${remedy}`
      : span.stopHz - span.startHz < (clipped ? 0.55 : 0.15) * f0 &&
        `The sweep is narrow, ${formatBand(span)}: bands may reach past its ends, and the fit is less certain. ${remedy}`,
  ]);
}

/** In S. Parts within their tolerance, and a calibrated analyser, leave the four ports more alike than this. */
const MOST_ASYMMETRY = 0.1;

/** Where two traces that symmetry makes equal are not. */
export function symmetryWarnings(bench: Bench, sweeps: readonly BoardSweep[]): string[] {
  const { traces, ends } = bench;
  const apart = (a: Trace, b: Trace) =>
    Math.sqrt(mean(a.atStations, (value, n) => (magnitude(value) - magnitude(b.atStations[n])) ** 2) ?? 0);
  const [worst] = traces
    .flatMap((a, n) =>
      traces.slice(0, n).flatMap((b) => (pathOf(bench, a) === pathOf(bench, b) ? [{ a, b, by: apart(a, b) }] : [])),
    )
    .sort((first, second) => second.by - first.by);
  if (!worst || worst.by < MOST_ASYMMETRY) return [];
  const words = ({ to, from }: Trace) => `S${ends[to].port}${ends[from].port} in ${sweeps[ends[to].file].name}`;
  return [
    `${words(worst.b)} and ${words(worst.a)} are both the ${PATH_WORDS[pathOf(bench, worst.a)]} path of a symmetric board, but differ by ${fixed(worst.by, 2)}. ` +
      'Check that the idle ports had loads, that each file has the ports that it names, and that no part is missing or badly soldered.',
  ];
}

export function fitWarnings(built: Built, fit: Fit, verdict: Verdict): string[] {
  const misfit = `${fixed(fit.misfit, 3)} (RMS, in linear S)`;
  const implausible =
    fit.implausible.length > 0 &&
    `The data fit this build only with ${fit.implausible.join(', and ')}. That is far outside what the materials can be, so the files, the build or the laminate may be the wrong one.`;
  if (fit.quality === 'poor')
    return [
      implausible
        ? `${implausible} No rework or second board is offered. If all three are right, run again with --trust-fit.`
        : `The fit does not explain the data: it is off by ${misfit}. Its values mean nothing, and no advice is given. Check that the files are of this build, that the analyser was calibrated, that the idle ports had loads, and the soldering.`,
    ];
  const blamed = verdict.limits.filter(
    ({ key, met, limit, withoutAdapters }) =>
      !met &&
      (LIMIT_KINDS.find((kind) => kind.key === key)?.least ? withoutAdapters >= limit : withoutAdapters <= limit),
  );
  const wrong = built.parts.flatMap(({ valuePf }, site) => {
    const fitted = fit[VALUE_KEYS[site]];
    const off = fitted && isWrongPart(built, site, fitted.value - valuePf);
    return off
      ? [
          `The ${decimal(valuePf)} pF capacitors act as ${fixed(fitted.value, 2)} pF, far outside their tolerance. Check which value was mounted.`,
        ]
      : [];
  });
  const { coupon, permittivity } = fit;
  return kept([
    implausible && `${implausible} The advice rests on that fit, as you asked.`,
    qualityOf(fit.misfit) === 'rough' &&
      `The fit explains the data only roughly: it is off by ${misfit}, so take its values and the advice as a guide. Connectors, loads and unequal parts are the usual causes.`,
    blamed.length > 0 &&
      `Without the fitted adapters, ${listed(blamed.map(({ name, withoutAdapters, unit }) => `the ${name} would be ${fixed(withoutAdapters, 2)} ${unit}`))}, and pass. Calibrate at the board's connectors to be sure.`,
    ...wrong,
    coupon &&
      Math.abs(coupon.permittivity - permittivity.value) > permittivity.plusMinus + 0.01 * permittivity.value &&
      `The coupon alone gives a permittivity of ${fixed(coupon.permittivity, 2)}, against ${fixed(permittivity.value, 2)} with the coupler. Check that both are from one panel.`,
  ]);
}

export function adviceOf({
  verdict,
  fit,
  rework,
  next,
  frequencyHz: f0,
}: Pick<Measurement, 'verdict' | 'fit' | 'rework' | 'next' | 'frequencyHz'>): string[] {
  if (fit.quality === 'poor')
    return [
      'Fix the causes in the warnings, and measure again. next.yaml is the design unchanged, not a second board.',
    ];
  const parts = rework?.parts.map(
    ({ count, valuePf, fromPf, maker, partNumber, grade }) =>
      `${count} × ${decimal(valuePf)} pF (${kept([describePartNumber({ maker, partNumber }), grade]).join(', ')})${valuePf === fromPf ? '' : ` in place of ${decimal(fromPf)} pF`}`,
  );
  const onThis = !rework
    ? verdict.limits.some(({ met }) => !met) && 'This board has no capacitors to change.'
    : rework.change
      ? `${verdict.met ? 'This board passes as it is. To centre it better' : 'On this board'}, solder ${listed(parts ?? [])}. Expect ${describeFigures(rework.predicted, f0)}: ` +
        (rework.met ? 'it will meet every limit.' : 'better, but still outside the limits.')
      : `Keep the capacitors that are on this board: no other value does much better.`;
  const values = next.capacitancesPf?.length
    ? `, with ${listed(next.capacitancesPf.map((pf) => `${decimal(pf)} pF`))},`
    : '';
  return kept([
    onThis,
    !next.predicted && 'For the next board, build next.yaml.',
    next.predicted &&
      `For the next board, build next.yaml. On the same laminate${values} expect S11 ${fixed(next.predicted.s11Db, 1)} dB, S41 ${fixed(next.predicted.s41Db, 1)} dB, an imbalance of ${signed(next.predicted.imbalanceDb, 2)} dB ` +
        `and a centre of ${signed(100 * (next.predicted.centreHz / f0 - 1), 1)} %, to which the fit's uncertainty adds ±${fixed(next.centrePlusMinusPercent ?? 0, 1)} %.`,
  ]);
}

const MISSING: Readonly<Record<Unmeasured, string>> = {
  returnLoss: 'Return loss was not measured, so it is not judged. Save S11 too.',
  isolation:
    'Isolation was not measured, so it is not judged. Measure from port 1 to port 4; or, if port 4 has its load on the board, from port 2 to port 3.',
  phase:
    'The phase difference was not measured, so it is not judged: the outputs were saved as magnitudes only. Without it, swapped outputs cannot be noticed either. Save dB and degrees, or real and imaginary parts.',
};

export function fileWarnings(
  { spec }: Built,
  sweeps: readonly BoardSweep[],
  bench: Bench,
  unmeasured: readonly Unmeasured[],
): string[] {
  return kept([
    ...unmeasured.map((key) => MISSING[key]),
    tracesIn(bench, 's41').length > 0 &&
      !bench.isLoaded &&
      bench.ends.every(({ port }) => port !== 4) &&
      'Port 4 was not measured, so the isolation is that between ports 2 and 3. It includes the reflection of the load on port 4.',
    bench.isLoaded &&
      (['s22', 's33'] as const).some((path) => tracesIn(bench, path).length === 0) &&
      "The match of an output was not measured, so the fit's is judged in its place. With a load on port 4 it differs from the input's: save S22 and S33 too.",
    spec.impedanceOhm !== CSV_OHM &&
      sweeps.some(({ name }) => isCsv(name)) &&
      `A CSV file states no reference impedance, so ${CSV_OHM} Ω is assumed. If the analyser was set to ${spec.impedanceOhm} Ω, save Touchstone files.`,
  ]);
}

const MOST_NAMED = 6;

export function outlierWarnings(outliers: readonly Outlier[]): string[] {
  if (outliers.length === 0) return [];
  const named = outliers
    .slice(0, MOST_NAMED)
    .map(({ file, trace, frequencyHz, measuredDb, expectedDb, phaseErrorDeg }) => {
      const turned = Math.abs(phaseErrorDeg) >= 1 ? ` and ${signed(phaseErrorDeg, 0)}°` : '';
      return `${trace} at ${formatFrequency(frequencyHz)} in ${file} (${signed(measuredDb - expectedDb, 1)} dB${turned} from its neighbours)`;
    });
  const more = outliers.length > MOST_NAMED ? [`${outliers.length - MOST_NAMED} more, which measure.json lists`] : [];
  return [
    `${outliers.length === 1 ? 'One outlier is' : `${outliers.length} outliers are`} left out of the verdict and the fit: ${listed([...named, ...more])}. ` +
      'Analysers leave such single bad points where they change band. To rule out a very narrow resonance, sweep there in finer steps.',
  ];
}
