/** The lines between a test board's coupler and its edges, where a model takes them as plain lines. */

import type { Run } from '../../geometry/cell.js';
import { sectionOf, throughLine } from '../../geometry/coupler/elements.js';
import type { Stack } from '../../spec/board.js';
import type { Spec } from '../../spec/spec.js';
import { feedLine } from '../../substrate/lines/surroundings.js';
import { bilinear, type Complex, multiply, polar, scale } from '../../support/math/complex.js';
import { fromModes, type Model, passive, toModes } from '../../synthesis/response.js';
import type { Network } from '../field/network.js';

type Ends = Pick<Run, 'port' | 'edge'>;

/** The launch counts as this much matched line. */
const launchMm = ({ edge, port }: Ends): number => edge.x - port.x;

/** What a matched line does to a wave that passes along it once. */
function passageOf(
  spec: Spec,
  { port }: Ends,
  stack: Stack,
  lengthMm: number,
  lossless = false,
): (hz: number) => Complex {
  const line = feedLine(spec, port.widthMm, stack);
  return (hz) => {
    const { re, im } = sectionOf(line(hz), lengthMm).propagation;
    return polar(lossless ? 1 : Math.exp(-re), -im);
  };
}

/** From the coupler's port to the board's edge. */
export const wholePassageOf = (spec: Spec, run: Run) =>
  passageOf(spec, run, spec.substrate, run.lengthMm + launchMm(run));

export const launchPassageOf = (spec: Spec, run: Ends, stack: Stack = spec.substrate, lossless?: boolean) =>
  passageOf(spec, run, stack, launchMm(run), lossless);

/** A field solution that ends where the launches begin, carried on to the board's edges. */
export function withLaunches(network: Network, passage: (hz: number) => Complex): Network {
  const at = (hz: number) => {
    const once = passage(hz);
    const factors = [undefined, once, multiply(once, once)];
    return network.at(hz).map((matrix) =>
      matrix.map((entries, row) =>
        entries.map((entry, column) => {
          const factor = factors[Number(row === 0) + Number(column === 0)];
          return factor ? multiply(entry, factor) : entry;
        }),
      ),
    );
  };
  return { ...network, at };
}

/** A model of the coupler alone, carried on to the board's edges. */
export function withRuns(spec: Spec, run: Run, model: Model): Model {
  const [line, launch, z0] = [feedLine(spec, run.port.widthMm), launchPassageOf(spec, run), spec.impedanceOhm];
  return (hz) => {
    const [section, once] = [sectionOf(line(hz), run.lengthMm), launch(hz)];
    const moved = (mode: Complex) => bilinear(scale(throughLine(section, scale(bilinear(mode), 1 / z0)), z0));
    return fromModes(toModes(model(hz)).map((mode) => passive(multiply(moved(mode), multiply(once, once)))));
  };
}
