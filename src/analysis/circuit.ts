import { armsOf } from '../couplers/arms/index.js';
import { perWall, sectionOf, throughLine } from '../couplers/elements.js';
import { loadedJunctions, loadOf } from '../couplers/loads/index.js';
import type { Values } from '../couplers/values.js';
import type { Cell } from '../geometry/cell.js';
import { add, bilinear, complex, scale, ZERO } from '../math/complex.js';
import { ARM_NAMES, type Spec } from '../spec/spec.js';
import { hammerstadTee, throughArm } from '../substrate/discontinuities.js';
import { microstripModel } from '../substrate/microstrip.js';
import { fromModes, MODES, type Model, passive } from './response.js';

/**
 * The closed-form model of a drawn cell: lossy, dispersive lines, a T-junction at each corner, and the load.
 * It has no coupling between lines, and no true model of a junction with a pad on it.
 */
export function circuitModel(spec: Spec, d: Values, cell: Cell): Model {
  const stack = spec.substrate;
  const [x, y] = [d.seriesLengthMm / 2, d.shuntLengthMm / 2];
  const [corner] = loadedJunctions(spec, d, cell);
  const outside = loadOf(spec).placement === 'outside';
  const lines = [microstripModel(d.feedWidthMm, stack), ...ARM_NAMES.map((arm) => armsOf(spec).line(arm, d))];
  const loadAt = loadOf(spec).admittance(corner, d);
  const [tapped, tap] = [corner.tapX !== undefined, corner.tapX ?? 0];

  return (frequencyHz) => {
    const [feed, series, shunt] = lines.map((line) => line(frequencyHz));
    const tee = hammerstadTee(feed, series, shunt, stack, frequencyHz);
    const [toFeed, toSeries] = tee.through;
    // An outside load draws the shunt arm's current straight across the junction, which makes that arm a through arm.
    const shuntShiftMm = outside ? throughArm(shunt, feed, stack, frequencyHz).shiftMm : tee.sideShiftMm;
    const load = loadAt(frequencyHz);
    const seriesArm = perWall((wall) => {
      const atTap = tapped ? add(throughLine(sectionOf(series, tap), wall), load) : wall;
      return scale(throughLine(sectionOf(series, x - tap - toSeries.shiftMm), atTap), 1 / toSeries.ratio);
    });
    const shuntArm = perWall((wall) => throughLine(sectionOf(shunt, y - shuntShiftMm), wall));
    const onJunction = add(complex(0, tee.susceptance), tapped ? ZERO : load);
    const toPort = sectionOf(feed, cell.port.x - x - toFeed.shiftMm);
    return fromModes(
      MODES.map((mode) => {
        const junction = add(add(seriesArm(mode.x), shuntArm(mode.y)), onJunction);
        return passive(bilinear(scale(throughLine(toPort, scale(junction, toFeed.ratio)), spec.impedanceOhm)));
      }),
    );
  };
}
