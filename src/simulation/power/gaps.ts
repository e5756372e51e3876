/** The narrowest gaps across which the RF could arc. */
import type { Cell } from '../../geometry/cell.js';
import { mountsOf } from '../../geometry/cell.js';
import type { Values } from '../../geometry/coupler/values.js';
import type { Rectangle } from '../../geometry/shapes.js';
import { drawLaunch } from '../../geometry/test-board/launch.js';
import { drawRun } from '../../geometry/test-board/run.js';
import { RESISTOR_SIZES } from '../../parts/resistors/catalogue.js';
import { resistorOf } from '../../parts/resistors/choice.js';
import { profileOf } from '../../spec/board.js';
import { PACKAGES, standingMm } from '../../spec/presets/packages.js';
import type { Spec } from '../../spec/spec.js';
import { round } from '../../support/math/scalar.js';

const distanceMm = (a: Rectangle, b: Rectangle): number =>
  Math.hypot(Math.max(0, a.x0 - b.x1, b.x0 - a.x1), Math.max(0, a.y0 - b.y1, b.y0 - a.y1));

/**
 * Within the coupler, and along its lines out to the connectors and the load. A gap counts if it is to ground or to a lid,
 * or between copper at different voltages: neighbouring legs, or a load and its mirror image.
 */
export function narrowestGapsMm(spec: Spec, values: Values, cell: Cell): Record<'coupler' | 'feeds', number> {
  const { substrate, pourGapMm = Infinity, lidHeightMm = Infinity } = spec;
  const [mounts, run] = [mountsOf(cell), drawRun(spec, cell)];
  const resistor = spec.termination && RESISTOR_SIZES[resistorOf(spec).size];
  /** Those on the board's face lose what the etch adds to the copper. */
  const least = (drawnMm: readonly number[], bodiesMm: readonly number[]) =>
    round(
      Math.min(
        substrate.heightMm,
        Math.min(pourGapMm, ...drawnMm) - Math.max(0, substrate.etchMm ?? 0),
        lidHeightMm - Math.max(profileOf(substrate).thicknessMm, ...bodiesMm.map(standingMm)),
      ),
      6,
    );
  return {
    coupler: least(
      [
        values.legGapMm ?? Infinity,
        ...mounts.flatMap(({ island }) => cell.signal.map((copper) => distanceMm(copper, island))),
        ...cell.loads.flatMap(({ signal }) => signal.flatMap(({ x0, y0 }) => [2 * x0, 2 * y0].filter((mm) => mm > 0))),
      ].filter((mm) => mm > 0),
      mounts.map((mount) => PACKAGES[mount.package].bodyHeightMm),
    ),
    feeds: least(
      [run ? drawLaunch(spec, run.edge, cell.port.widthMm, cell.pour).gapMm : Infinity, resistor?.gapMm ?? Infinity],
      resistor ? [resistor.heightMm] : [],
    ),
  };
}
