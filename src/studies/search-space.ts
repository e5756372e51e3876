import { loadOf } from '../couplers/loads/index.js';
import type { DesignOptions } from '../design.js';
import { leastBy } from '../math/scalar.js';
import { ARM_NAMES, type Spec } from '../spec/spec.js';
import { area, type Candidate, estimate, type Measures, STEPS } from './candidates.js';

const COARSE = 8;

/** The candidates, their estimates, and what full builds have taught about them. */
export function createSpace(spec: Spec, onProgress: DesignOptions['onProgress']) {
  const loadings = loadOf(spec).relatives();
  const estimates = new Map<string, { candidate: Candidate; result?: Measures }>();
  const built = new Map<string, Measures>();
  const ratios = new Map<string | undefined, Measures>();
  const excluded: Candidate[] = [];
  const keyOf = ({ loading, steps }: Candidate) => `${loadings.indexOf(loading)} ${steps.series} ${steps.shunt}`;
  const placementOf = ({ loading }: Candidate) => loadOf({ ...spec, loading }).placement;
  const combine = (a: Measures, b: Measures, operation: (x: number, y: number) => number): Measures => ({
    widthMm: operation(a.widthMm, b.widthMm),
    heightMm: operation(a.heightMm, b.heightMm),
    bandwidthPercent: operation(a.bandwidthPercent, b.bandwidthPercent),
    insertionLossDb: operation(a.insertionLossDb, b.insertionLossDb),
  });
  const raw = (candidate: Candidate) => {
    const entry = estimates.get(keyOf(candidate)) ?? { candidate, result: estimate(spec, candidate) };
    estimates.set(keyOf(candidate), entry);
    return entry.result;
  };
  const expected = (candidate: Candidate): Measures | undefined => {
    const { loading, steps } = candidate;
    if (excluded.some((bad) => bad.loading === loading && ARM_NAMES.every((arm) => steps[arm] <= bad.steps[arm])))
      return undefined;
    const [measures, ratio] = [raw(candidate), ratios.get(placementOf(candidate))];
    return built.get(keyOf(candidate)) ?? (measures && ratio ? combine(measures, ratio, (x, y) => x * y) : measures);
  };
  const around = ({ loading, steps }: Candidate, offsets: readonly number[]): Candidate[] =>
    offsets
      .flatMap((series) =>
        offsets.map((shunt) => ({ loading, steps: { series: steps.series + series, shunt: steps.shunt + shunt } })),
      )
      .filter((candidate) => ARM_NAMES.every((arm) => candidate.steps[arm] >= 0 && candidate.steps[arm] <= STEPS));

  return {
    expected,
    count: () => estimates.size,
    seen: () => [...estimates.values()].flatMap(({ candidate }) => expected(candidate) ?? []),
    /** Rules out a candidate that would not build, with everything narrower and a margin that widens on each failure. */
    exclude: ({ loading, steps }: Candidate, margin: number) =>
      excluded.push({ loading, steps: { series: steps.series + 2 * margin, shunt: steps.shunt + 2 * margin } }),
    calibrate(candidate: Candidate, measures: Measures, caution: number) {
      built.set(keyOf(candidate), measures);
      const ratio = combine(measures, raw(candidate) ?? measures, (x, y) => (y > 0 ? x / y : 1));
      ratios.set(placementOf(candidate), {
        ...ratio,
        bandwidthPercent: ratio.bandwidthPercent / caution,
        insertionLossDb: ratio.insertionLossDb * caution,
      });
    },
    /** A coarse grid for each loading, then a pattern search from its best point. */
    search(meets: (measures: Measures) => boolean): Candidate | undefined {
      const cost = (candidate: Candidate) => {
        const measures = expected(candidate);
        return measures && meets(measures) ? area(measures) : Infinity;
      };
      const grid = Array.from({ length: STEPS / COARSE + 1 }, (_, index) => index * COARSE);
      const winners = loadings.map((loading, index) => {
        onProgress?.(`searching: package and placement ${index + 1} of ${loadings.length}`);
        let winner = leastBy(around({ loading, steps: { series: 0, shunt: 0 } }, grid), cost);
        for (let stride = COARSE / 2; stride >= 1; ) {
          const next = leastBy(around(winner, [0, -stride, stride]), cost);
          if (cost(next) < cost(winner)) winner = next;
          else stride /= 2;
        }
        return winner;
      });
      const winner = leastBy(winners, cost);
      return Number.isFinite(cost(winner)) ? winner : undefined;
    },
  };
}
