import { armsOf } from '../couplers/arms/index.js';
import { perWall, sectionOf, throughLine, voltageRatio } from '../couplers/elements.js';
import { loadedJunctions, loadOf } from '../couplers/loads/index.js';
import type { Values } from '../couplers/values.js';
import type { Cell } from '../geometry/cell.js';
import { add, bilinear, type Complex, complex, multiply, ONE, polar, scale, ZERO } from '../math/complex.js';
import { ARM_NAMES, type Spec } from '../spec/spec.js';
import { hammerstadTee, throughArm } from '../substrate/discontinuities.js';
import { type Microstrip, microstripModel } from '../substrate/microstrip.js';
import { fromModes, MODES, type Model, passive, type Response, toModes } from './response.js';

/** A line between two junctions, with 1 W into port 1. */
export interface Span {
  readonly name: string;
  readonly line: Microstrip;
  readonly lengthMm: number;
  /** RMS. */
  readonly ends: readonly [Complex, Complex];
  /** Where it is folded: how many legs lie side by side, and over what width. */
  readonly bundle?: { readonly count: number; readonly widthMm: number };
}

export interface ClosedForm {
  readonly model: Model;
  readonly currentsA: (frequencyHz: number) => Response[];
  /** The lines' voltages, worked inwards from a response at the ports, which may be a better model's. */
  readonly spans: (frequencyHz: number, response: Response) => Span[];
}

/**
 * The closed-form model of a drawn cell: lossy, dispersive lines, a T-junction at each corner, and the load.
 * It has no coupling between lines, and no true model of a junction with a pad on it.
 */
export function closedForm(spec: Spec, values: Values, cell: Cell, etchMm = 0): ClosedForm {
  const { substrate: stack, impedanceOhm: z0 } = spec;
  const [x, y] = [values.seriesLengthMm / 2, values.shuntLengthMm / 2];
  const [corner] = loadedJunctions(spec, values, cell);
  const outside = loadOf(spec).placement === 'outside';
  const lines = [
    microstripModel(values.feedWidthMm + etchMm, stack),
    ...ARM_NAMES.map((arm) => armsOf(spec).line(arm, values, etchMm)),
  ];
  const loadAt = loadOf(spec).admittance(corner);
  const tapMm = corner.tapX === undefined ? undefined : corner.x - corner.tapX;

  const solve = (frequencyHz: number) => {
    const [feed, series, shunt] = lines.map((line) => line(frequencyHz));
    const tee = hammerstadTee(feed, series, shunt, stack, frequencyHz);
    const [toFeed, toSeries] = tee.through;
    // An outside load draws the shunt arm's current straight across the junction, which makes that arm a through arm.
    const shuntShiftMm = outside ? throughArm(shunt, feed, stack, frequencyHz).shiftMm : tee.sideShiftMm;
    const load = loadAt(frequencyHz);
    const near = sectionOf(series, (tapMm ?? x) - toSeries.shiftMm);
    const pastNear = perWall((wall) =>
      tapMm === undefined ? wall : add(throughLine(sectionOf(series, x - tapMm), wall), load),
    );
    const seriesArm = perWall((_, wall) => scale(throughLine(near, pastNear(wall)), 1 / toSeries.ratio));
    const shuntArm = perWall((wall) => throughLine(sectionOf(shunt, y - shuntShiftMm), wall));
    const onJunction = add(complex(0, tee.susceptance), tapMm === undefined ? load : ZERO);
    const toPort = sectionOf(feed, cell.port.x - corner.x - toFeed.shiftMm);
    const reflections = MODES.map((mode) => {
      const junction = add(add(seriesArm(mode.x), shuntArm(mode.y)), onJunction);
      return passive(bilinear(scale(throughLine(toPort, scale(junction, toFeed.ratio)), z0)));
    });
    /** Each mode's voltage at the corner. The feed is matched, and too short for its loss to count. */
    const voltages = (modes: readonly Complex[]) => {
      const [inwards, outwards] = [-1, 1].map((way) => polar(Math.sqrt(z0), way * toPort.propagation.im));
      return modes.map((reflection) => add(inwards, multiply(reflection, outwards)));
    };
    const toLoad = (wall: number) => (tapMm === undefined ? ONE : voltageRatio(near, pastNear(wall)));
    return { feed, series, shunt, load, reflections, voltages, toLoad };
  };

  return {
    model: (hz) => fromModes(solve(hz).reflections),
    currentsA(hz) {
      const { load, reflections, voltages, toLoad } = solve(hz);
      const currents = voltages(reflections).map((volts, n) => multiply(multiply(volts, toLoad(MODES[n].x)), load));
      return corner.mount ? [fromModes(currents)] : [];
    },
    spans(hz, response) {
      const { feed, series, shunt, voltages } = solve(hz);
      const { s11: v1, s21: v2, s31: v3, s41: v4 } = fromModes(voltages(toModes(response)));
      const arm = (name: 'series' | 'shunt', line: Microstrip, ...pairs: Span['ends'][]) =>
        pairs.map((ends) => ({ name: `${name} arms`, line, lengthMm: values[`${name}LengthMm`], ends }));
      const wave = [0, -Math.PI / 2].map((angle) => polar(Math.sqrt(z0), angle));
      return [
        { name: 'feed', line: feed, lengthMm: feed.wavelengthMm / 4, ends: [wave[0], wave[1]] },
        ...arm('series', series, [v1, v2], [v4, v3]),
        ...arm('shunt', shunt, [v1, v4], [v2, v3]),
      ];
    },
  };
}
