/** Which file is which: the names as they are, or with ports or files swapped, whichever the board explains. */
import { mean } from 'd3-array';
import { argument, divide } from '../../../support/math/complex.js';
import { leastBy } from '../../../support/math/scalar.js';
import type { Path } from '../../../synthesis/response.js';
import { firstSolution, fitMagnitudes, type Problem, refine, type Solution } from '../fit/fit.js';
import { listed, missingOutputs } from './checks.js';
import type { BoardSweep } from './sweeps.js';
import { type Bench, type End, meanPower, pathOf, tracesIn } from './traces.js';

interface Labelling {
  readonly ends: readonly End[];
  readonly warning?: string;
}

/** By the board's symmetry, every other order of its ports is the same as one of these. */
// biome-ignore format: a table
const ORDERS = [[1, 2, 4, 3], [1, 3, 2, 4], [1, 4, 3, 2], [1, 3, 4, 2], [1, 4, 2, 3]];

/** A load on port 4 breaks that symmetry, and cannot be taken for a port. */
// biome-ignore format: a table
const LOADED_ORDERS = [[1, 3, 2], [2, 1, 3], [3, 2, 1], [2, 3, 1], [3, 1, 2]];
const NUMBERING = 'The build numbers them 1 input, 2 through, 3 coupled and 4 isolated.';

function otherLabellings(bench: Bench, sweeps: readonly BoardSweep[]): Labelling[] {
  const { ends } = bench;
  const renumbered = (bench.isLoaded ? LOADED_ORDERS : ORDERS).map((order) => {
    const moved = order.flatMap((port, n) => (port === n + 1 ? [] : [n + 1]));
    const what =
      moved.length === 2 ? '' : ` (${listed(moved.map((port) => `${port} is the board's ${order[port - 1]}`))})`;
    return {
      ends: ends.map(({ file, port }) => ({ file, port: order[port - 1] })),
      warning: `Ports ${listed(moved.map(String))} are swapped in the data${what}, and have been corrected. ${NUMBERING}`,
    };
  });
  const pairs = sweeps.flatMap((first, i) =>
    sweeps.flatMap((second, j) => (i < j && first.role.length === 2 && second.role.length === 2 ? [[i, j]] : [])),
  );
  const exchanged = pairs.map(([i, j]) => ({
    ends: sweeps.flatMap((_, file) =>
      sweeps[file === i ? j : file === j ? i : file].role.map((port) => ({ file, port })),
    ),
    warning: `${sweeps[i].name} and ${sweeps[j].name} are swapped: each holds the other's ports. That has been corrected. ${NUMBERING}`,
  }));
  const signature = (labelling: Labelling) =>
    bench.traces.map((trace) => pathOf({ ...bench, ...labelling }, trace)).join();
  const all: Labelling[] = [{ ends }, ...renumbered, ...exchanged];
  return all.filter(
    (labelling, n) =>
      n > 0 &&
      missingOutputs({ ...bench, ...labelling }).length === 0 &&
      all.findIndex((other) => signature(other) === signature(labelling)) === n,
  );
}

/** What holds of any quadrature hybrid near its centre, whether or not it is the one that was built. */
function looksRight({ bench, f0 }: Problem): { readonly isolated: boolean; readonly quadrature: boolean } {
  const nearest = bench.stationsHz.indexOf(leastBy(bench.stationsHz, (hz) => Math.abs(hz - f0)));
  const near = (_: unknown, n: number) => Math.abs(bench.stationsHz[n] / f0 - 1) < 0.1 || n === nearest;
  const powers = (path: Path) => tracesIn(bench, path).map(({ atStations }) => meanPower(atStations.filter(near)));
  const [through, coupled] = (['s21', 's31'] as const).map((path) =>
    tracesIn(bench, path).find(({ hasPhase }) => hasPhase),
  );
  // What was not measured speaks against no labelling.
  const lead =
    through && coupled ? argument(divide(through.atStations[nearest], coupled.atStations[nearest])) : Math.PI / 2;
  return {
    isolated:
      Math.max(...powers('s41')) < Math.min(...powers('s21'), ...powers('s31')) && (mean(powers('s41')) ?? 0) < 0.1,
    quadrature: Math.abs(lead - Math.PI / 2) < Math.PI / 4,
  };
}

/** Under this the names need no second look. */
const CLEARLY_RIGHT = 0.02;
/** Another labelling is believed on the fit alone if it leaves this share of the misfit, and explains the data. */
const [CLEARLY_BETTER, EXPLAINED] = [0.6, 0.08];

export function solveWithLabels(given: Problem, sweeps: readonly BoardSweep[]) {
  const posed = ({ ends, warning }: Labelling) => {
    const problem = { ...given, bench: { ...given.bench, ends } };
    return { problem, warning, rough: fitMagnitudes(problem), looks: looksRight(problem) };
  };
  const solved = (trial: ReturnType<typeof posed>): typeof trial & { solution: Solution } => ({
    ...trial,
    solution: refine(trial.problem, firstSolution(trial.problem, trial.rough), [3, 1]),
  });
  const named = solved(posed(given.bench));
  const sound = ({ looks }: typeof named) => looks.isolated && looks.quadrature;
  if (sound(named) && named.solution.misfit < CLEARLY_RIGHT) return named;

  const others = otherLabellings(given.bench, sweeps)
    .filter(({ ends }) => looksRight({ ...given, bench: { ...given.bench, ends } }).isolated)
    .map(posed)
    .sort((a, b) => a.rough.misfit - b.rough.misfit)
    .slice(0, 2)
    .map(solved);
  const beats = (a: typeof named, b: typeof named) =>
    a.solution.misfit < Math.min(EXPLAINED, CLEARLY_BETTER * b.solution.misfit);
  const rank = (trial: typeof named) => 2 * Number(trial.looks.isolated) + Number(sound(trial));
  return others.reduce(
    (best, other) => (beats(other, best) || (!beats(best, other) && rank(other) > rank(best)) ? other : best),
    named,
  );
}
