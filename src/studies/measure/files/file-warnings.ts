/** What the files lack, and what was left out of them. */
import { formatFrequency, signed } from '../../../support/format.js';
import { isCsv } from '../../../support/touchstone/read-csv.js';
import type { Built } from '../build/built.js';
import { kept } from '../fit/findings.js';
import type { Outlier, Unmeasured } from '../measurement.js';
import { listed } from './checks.js';
import { CSV_OHM } from './csv-sweep.js';
import type { BoardSweep } from './sweeps.js';
import { type Bench, tracesIn } from './traces.js';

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
      bench.ends.every(({ port }) => port !== 4) &&
      'Port 4 was not measured, so the isolation is that between ports 2 and 3. It includes the reflection of the load on port 4.',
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
