import { mean } from 'd3-array';
import { fixed } from '../../../support/format.js';
import { argument, power } from '../../../support/math/complex.js';
import type { Path } from '../../../synthesis/response.js';
import { S_NAMES } from '../../../synthesis/response.js';
import { listed, namesOf } from './checks.js';
import { type BoardSweep, transmissionOf } from './sweeps.js';
import { type Bench, tracesIn } from './traces.js';

/** In dB. A calibrated analyser is well within these on a passive board. */
const [MOST_GAIN_DB, MOST_RIPPLE_DB] = [0.5, 1];

/** Why the data cannot be those of a calibrated analyser with loads on the idle ports, if they cannot. */
export function calibrationFault(
  sweeps: readonly BoardSweep[],
  bench: Bench,
  f0: number,
  symmetric: boolean,
): string | undefined {
  const stated = sweeps.filter(({ data }) =>
    data.comments.some((text) =>
      /\b(uncalibrated|uncorrected)\b|\b(correction|cal(ibration)?)\b[^a-z]*(s\d\d\()?(off|none)\b/i.test(text),
    ),
  );
  const inverted = sweeps.filter((sweep) => {
    const [{ frequenciesHz, s }, path] = [sweep.data, transmissionOf(sweep)];
    const low = frequenciesHz.findIndex((hz) => hz > 0);
    if (!path || !(frequenciesHz[low] <= 2e6 && frequenciesHz[low] < f0 / 100)) return false;
    // At so low a frequency, a cable cannot have turned the phase this far.
    const value = s[low][path.to][path.from];
    return power(value) > 0.1 && Math.abs(argument(value)) > 2;
  });
  const totalsDb = bench.stationsHz.map((_, n) => {
    const inPath = (path: Path) => mean(tracesIn(bench, path), (trace) => power(trace.atStations[n]));
    return 10 * Math.log10(S_NAMES.reduce((total, path) => total + (inPath(path) ?? 0), 1e-12));
  });
  const near = totalsDb.filter((_, n) => Math.abs(bench.stationsHz[n] / f0 - 1) <= 0.15);
  const [most, ripple] = [Math.max(...near), Math.max(...near) - Math.min(...near)];
  const named = sweeps.filter(({ name }) => /(?<![a-z])(raw|uncal[a-z]*)(?![a-z])[^\\/]*$/i.test(name));
  const kept = (signs: readonly (string | false)[]) => signs.filter((sign) => sign !== false);
  const plain = kept([
    stated.length > 0 && `the header of ${namesOf(stated)} says so`,
    inverted.length > 0 && `in ${namesOf(inverted)} the transmission is inverted near zero frequency`,
    named.length > 0 && 'the files are named as raw',
  ]);
  const powers = kept([
    most > MOST_GAIN_DB && `${fixed(most, 1)} dB more power comes out than goes in`,
    // Without a path, the total leaves out power that does come out.
    S_NAMES.every((path) => tracesIn(bench, path).length > 0) &&
      ripple > MOST_RIPPLE_DB + 0.25 * Math.max(0, -most) &&
      `the total power that comes out varies by ${fixed(ripple, 1)} dB around the band`,
  ]);
  if (plain.length + powers.length === 0) return undefined;
  // Loads that differ from one file to the next upset the sum too, and show as a lack of symmetry.
  if (plain.length === 0 && !symmetric)
    return `The files do not add up to one passive board: ${listed(powers)}. Put good loads on both idle ports for every sweep, and check the calibration.`;
  return `The data look uncalibrated: ${listed([...plain, ...powers])}. Calibrate at the ends of the cables, and save the corrected sweeps.`;
}
