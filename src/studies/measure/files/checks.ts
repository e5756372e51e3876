/** What can be seen to be wrong with the files before any fit. */
import { mean, median } from 'd3-array';
import { SEARCH_SPAN } from '../../../simulation/figures.js';
import type { FrequencyRange } from '../../../spec/spec.js';
import { decimal, formatBand, formatFrequency } from '../../../support/format.js';
import { power, subtract } from '../../../support/math/complex.js';
import { linearSpace } from '../../../support/math/scalar.js';
import type { Path } from '../../../synthesis/response.js';
import { S_NAMES } from '../../../synthesis/response.js';
import { describeRole, refuseFile } from './file-names.js';
import { type BoardSweep, entryOf, isOfBoard, type Sweep, transmissionOf } from './sweeps.js';
import { type Bench, PATH_WORDS, pathBetween, resample, tracesIn } from './traces.js';

const FEWEST_POINTS = 5;
const COARSE_STEP = 0.03;

export const listed = (items: readonly string[]): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;

export const namesOf = (sweeps: readonly Sweep[]) => listed(sweeps.map(({ name }) => name));

/** The span that all the files cover, within that of the figures. Refuses a sweep that misses the design frequency. */
export function commonSpan(sweeps: readonly Sweep[], f0: number, warnings: string[]): FrequencyRange {
  const [low, high] = SEARCH_SPAN.map((share) => share * f0);
  const remedy = `sweep from about ${formatFrequency(0.7 * f0)} to ${formatFrequency(1.3 * f0)}, in 101 points or more`;
  const coarse = sweeps.filter((sweep) => {
    const covers = (factor: number) => factor * sweep.startHz <= f0 && f0 <= factor * sweep.stopHz;
    if (!covers(1)) {
      const [from, to] = [sweep.startHz, sweep.stopHz].map((hz) =>
        hz < 1e5 ? `${decimal(hz, 3)} Hz` : formatFrequency(hz),
      );
      const slip = sweep.stopHz < f0 / 200 || sweep.startHz > 200 * f0 ? 'check the unit of its frequencies, or ' : '';
      refuseFile(
        sweep.name,
        `its sweep, ${from} to ${to}, misses the band of this build, which is at ${formatFrequency(f0)}; ${slip}${remedy}`,
      );
    }
    const within = sweep.data.frequenciesHz.filter((hz) => hz >= low && hz <= high);
    if (within.length < FEWEST_POINTS)
      refuseFile(sweep.name, `its sweep has only ${within.length} of its points near the band; ${remedy}`);
    return (median(within.slice(1), (hz, n) => hz - within[n]) ?? 0) > COARSE_STEP * f0;
  });
  if (coarse.length > 0)
    warnings.push(
      `The sweep of ${namesOf(coarse)} is coarse, so figures between its points are estimates. Next time, ${remedy}.`,
    );
  const board = sweeps.filter(isOfBoard);
  const span = {
    startHz: Math.max(low, ...board.map(({ startHz }) => startHz)),
    stopHz: Math.min(high, ...board.map(({ stopHz }) => stopHz)),
  };
  if (span.stopHz - span.startHz < 0.002 * f0)
    refuseFile('files', `their sweeps share only ${formatBand(span)}, too little of the band; ${remedy}`);
  return span;
}

const missingFrom = (sweeps: readonly BoardSweep[]) =>
  S_NAMES.filter((path) =>
    sweeps.every(({ role, entries }) => entries.every(({ to, from }) => pathBetween(role[to], role[from]) !== path)),
  );

/** Nothing can be said of a coupler without both of its outputs. */
export const missingOutputs = (bench: Bench): Path[] =>
  (['s21', 's31'] as const).filter((path) => tracesIn(bench, path).length === 0);

export function checkPaths(bench: Bench): void {
  const paths = missingOutputs(bench).map((path) => `the ${PATH_WORDS[path]} path (1-${path[1]})`);
  if (paths.length > 0)
    refuseFile(
      'files',
      `none has ${listed(paths)}; measure from port 1 to each other port, with loads on the two idle ones. If a file does hold it, say so, like s31=FILE`,
    );
}

/** Two sweeps of one path differ by noise and drift alone, and two paths by many times this share of their size. */
const SAME_PATH = 0.02;

/** The files without those that repeat another. Refuses if a path is then left unknown. */
export function withoutRepeats(sweeps: readonly Sweep[], span: FrequencyRange, warnings: string[]): Sweep[] {
  const hzs = linearSpace(span.startHz, span.stopHz, 15);
  const prints = sweeps.map((sweep) => {
    const path = transmissionOf(sweep);
    const entry = path && entryOf(sweep, path.to, path.from, span);
    return entry ? resample(entry, hzs, path.hasPhase).atStations : [];
  });
  // A hybrid's two outputs are meant to be alike in size, so without their phases only a copy can be told.
  const nearness = (sweep: Sweep) => (transmissionOf(sweep)?.hasPhase ? SAME_PATH : 1e-9);
  const kindOf = ({ role }: Sweep) =>
    typeof role === 'string' ? role : role.length === 2 && pathBetween(role[0], role[1]);
  const dropped = new Set<Sweep>();
  const mirrored: string[] = [];
  sweeps.forEach((second, j) => {
    sweeps.slice(0, j).forEach((first, i) => {
      if (dropped.has(second) || first.data.ports !== second.data.ports || prints[i].length * prints[j].length === 0)
        return;
      const apart = Math.sqrt(
        (mean(prints[i], (value, n) => power(subtract(value, prints[j][n]))) ?? 0) / (mean(prints[i], power) ?? 1),
      );
      const alike = kindOf(first) === kindOf(second);
      if (!(apart < (alike ? 1e-9 : nearness(first)))) return;
      const cause = `${first.name} and ${second.name} hold the same data: ${apart < 1e-9 ? 'one file was saved or given twice' : 'one path was measured twice'}`;
      const both = `as ${describeRole(first.role)} and as ${describeRole(second.role)}`;
      for (const sweep of alike ? [second] : [first, second]) dropped.add(sweep);
      const left = sweeps.filter((sweep) => !dropped.has(sweep)).filter(isOfBoard);
      if (
        !alike &&
        [first, second].some(isOfBoard) &&
        missingFrom(left).length > missingFrom(sweeps.filter(isOfBoard)).length
      )
        refuseFile('files', `${cause}, ${both}; measure the duplicated path again`);
      const isMirror = alike && describeRole(first.role) !== describeRole(second.role);
      (isMirror ? mirrored : warnings).push(
        alike
          ? `${cause}. The duplicate is left out.`
          : `${cause}, ${both}. One is a duplicate, and both are left out.`,
      );
    });
  });
  // Where several files equal their mirror images, the set is a symmetric simulation and no slip.
  if (mirrored.length === 1) warnings.push(...mirrored);
  return sweeps.filter((sweep) => !dropped.has(sweep));
}
