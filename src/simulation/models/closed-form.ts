import type { Cell } from '../../geometry/cell.js';
import { armsOf } from '../../geometry/coupler/arms/index.js';
import { seriesQuadrants } from '../../geometry/coupler/arms/straight.js';
import { perWall, sectionOf, throughLine, voltageRatio, WALLS } from '../../geometry/coupler/elements.js';
import { loadedJunctions, loadOf } from '../../geometry/coupler/loading/index.js';
import type { Values } from '../../geometry/coupler/values.js';
import { etchedMm } from '../../spec/board.js';
import { ARM_NAMES, type ArmName, type Spec } from '../../spec/spec.js';
import { hammerstadTee, throughArm } from '../../substrate/lines/discontinuities.js';
import { type Microstrip, scaledLine } from '../../substrate/lines/microstrip.js';
import { surroundedLine } from '../../substrate/lines/surroundings.js';
import {
  add,
  bilinear,
  type Complex,
  complex,
  divide,
  multiply,
  ONE,
  polar,
  scale,
} from '../../support/math/complex.js';
import {
  fromModes,
  MODES,
  type Model,
  mapResponse,
  passive,
  type Response,
  toMatrix,
  toModes,
} from '../../synthesis/response.js';

/**
 * What the closed form leaves out, as corrections to its own elements. They are fitted to a field solution, and all are
 * zero otherwise. Scales are logarithms; susceptances and reactances are at the design frequency, against the ports' own.
 */
// biome-ignore format: a table
export const ADJUSTMENTS = [
  'seriesInductance', 'shuntInductance', 'seriesCapacitance', 'shuntCapacitance',
  // Across the corner; in series with its load; shared by the load and the shunt arm; shared by both arms; before the corner.
  'cornerSusceptance', 'loadReactance', 'stemReactance', 'mutualReactance', 'feedReactance',
  'middleInductance', 'middleCapacitance', 'middleSusceptance', 'middleLoadReactance',
] as const;

export type Adjustments = Readonly<Record<(typeof ADJUSTMENTS)[number], number>>;

export const toAdjustments = (list: readonly number[]): Adjustments =>
  Object.fromEntries(ADJUSTMENTS.map((name, n) => [name, list[n] ?? 0])) as Adjustments;

const NO_ADJUSTMENTS = toAdjustments([]);

/** A line between two junctions. */
export interface Span {
  readonly name: 'feed' | `${ArmName} arms` | 'middle arm';
  readonly line: Microstrip;
  readonly lengthMm: number;
  /** The RMS voltage at each end, with 1 W into each port in turn. */
  readonly ends: readonly [readonly Complex[], readonly Complex[]];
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
 * The closed-form model of a drawn cell: lossy, dispersive lines, a T at each junction, and the loads. Only folded legs
 * couple to each other, and it has no true model of a junction with a pad on it.
 */
export function closedForm(spec: Spec, values: Values, cell: Cell, etchMm = 0, adjust = NO_ADJUSTMENTS): ClosedForm {
  const { substrate: stack, impedanceOhm: z0 } = spec;
  const [arms, load] = [armsOf(spec), loadOf(spec)];
  const [run, drop] = [values.seriesLengthMm / seriesQuadrants(spec), values.shuntLengthMm / 2];
  const junctions = loadedJunctions(spec, values, cell);
  const [corner] = junctions;
  const around = {
    lidHeightMm: spec.lidHeightMm,
    pourGapMm: spec.pourGapMm && etchedMm(spec.pourGapMm, { etchMm: -etchMm }),
  };
  const lineOf = (widthMm: number, sides: 0 | 1 | 2) => surroundedLine(widthMm + etchMm, stack, around, sides);
  // A pour lies on both sides of a feed and on one of a straight arm. Only the ends of folded legs come near it.
  const lines = [
    lineOf(values.feedWidthMm, 2),
    ...ARM_NAMES.map((arm) => lineOf(values[`${arm}WidthMm`], (cell.folds?.[arm].legs ?? 0) > 1 ? 0 : 1)),
    ...(values.middleWidthMm ? [lineOf(values.middleWidthMm, 0)] : []),
  ];
  const [seriesShare, shuntShare] = ARM_NAMES.map((arm) => {
    const { inductance, capacitance } = arms.coupling(arm, values, cell, etchMm);
    return {
      inductance: inductance * Math.exp(adjust[`${arm}Inductance`]),
      capacitance: capacitance * Math.exp(adjust[`${arm}Capacitance`]),
    };
  });
  const middleShare = {
    inductance: Math.exp(adjust.middleInductance),
    capacitance: Math.exp(adjust.middleCapacitance),
  };
  const susceptance = (share: number, hz: number) => (share * hz) / spec.frequencyHz / z0;
  /** An admittance with a reactance before it. */
  const behind = (share: number, hz: number, admittance: Complex) =>
    share === 0
      ? admittance
      : divide(admittance, add(ONE, multiply(admittance, complex(0, (share * z0 * hz) / spec.frequencyHz))));
  const loads = junctions.map(load.admittance);
  const mutualNh = arms.mutualNh(values, cell) + (1e9 * adjust.mutualReactance * z0) / (2 * Math.PI * spec.frequencyHz);
  const tapMm = corner.tapX === undefined ? undefined : corner.x - corner.tapX;

  /** Where a side arm's reference plane lies. A load opposite it draws its current straight across, as a through arm's. */
  const sideShift = (side: Microstrip, across: Microstrip, shiftMm: number, loaded: boolean, hz: number) =>
    loaded ? throughArm(side, across, stack, hz).shiftMm : shiftMm;

  /** What ends the series arm on x = 0 in each mode: the wall itself, or else half of the middle junction. */
  const endOf = (series: Microstrip, middle: Microstrip | undefined, onMiddle: Complex, hz: number) => {
    if (!middle) return { shiftMm: 0, admittances: MODES.map(({ x }) => WALLS[x]) };
    const tee = hammerstadTee(series, series, middle, stack, hz);
    const lengthMm = corner.y - sideShift(middle, series, tee.sideShiftMm, load.placement !== undefined, hz);
    const arm = perWall((wall) =>
      add(
        throughLine(sectionOf(scaledLine(middle, middleShare), lengthMm), wall),
        add(onMiddle, complex(0, tee.susceptance + susceptance(adjust.middleSusceptance, hz))),
      ),
    );
    const [{ shiftMm, ratio }] = tee.through;
    return { shiftMm, admittances: MODES.map(({ x, y }) => (x > 0 ? scale(arm(y), ratio / 2) : WALLS[x])) };
  };

  const solve = (hz: number) => {
    const [feed, series, shunt, middle] = lines.map((line) => line(hz));
    const admittances = loads.map((admittance, n) =>
      behind(n === 0 ? adjust.loadReactance : adjust.middleLoadReactance, hz, admittance(hz)),
    );
    const tee = hammerstadTee(feed, series, shunt, stack, hz);
    const [toFeed, toSeries] = tee.through;
    const end = endOf(series, middle, admittances[1], hz);
    // An arm is straight where it leaves a junction, so what is taken from its ends has the plain line's inductance.
    const [seriesLine, shuntLine] = [scaledLine(series, seriesShare), scaledLine(shunt, shuntShare)];
    const rest = sectionOf(seriesLine, run - (end.shiftMm + (tapMm ?? toSeries.shiftMm)) / seriesShare.inductance);
    // The series arm runs to the tap, if there is one, and from there to its end.
    const [near, far] = tapMm === undefined ? [rest] : [sectionOf(series, tapMm - toSeries.shiftMm), rest];
    const pastNear = end.admittances.map((past) => (far ? add(throughLine(far, past), admittances[0]) : past));
    const shuntMm =
      drop - sideShift(shunt, feed, tee.sideShiftMm, load.placement === 'outside', hz) / shuntShare.inductance;
    const shuntArm = perWall((wall) => throughLine(sectionOf(shuntLine, shuntMm), wall));
    const across = complex(0, tee.susceptance + susceptance(adjust.cornerSusceptance, hz));
    const toPort = sectionOf(feed, cell.port.x - corner.x - toFeed.shiftMm);
    const reflections = MODES.map((mode, n) => {
      const [a, b] = [scale(throughLine(near, pastNear[n]), 1 / toSeries.ratio), shuntArm(mode.y)];
      let junction = add(add(a, across), behind(adjust.stemReactance, hz, far ? b : add(b, admittances[0])));
      // The shunt arm's last leg lies beside the series arm's first, and carries its current only to an electric wall.
      if (mutualNh !== 0 && mode.y < 0) {
        const legs = far ? throughLine(far, end.admittances[n]) : a;
        junction = add(junction, multiply(multiply(legs, b), complex(0, -4e-9 * Math.PI * hz * mutualNh)));
      }
      return passive(
        bilinear(scale(throughLine(toPort, behind(adjust.feedReactance, hz, scale(junction, toFeed.ratio))), z0)),
      );
    });

    /** At the corner, at its load and at the middle, from each mode's reflection. The short feed's loss is left out. */
    const voltages = (modes: readonly Complex[]): Response[] => {
      const [inwards, outwards] = [-1, 1].map((way) => polar(Math.sqrt(z0), way * toPort.propagation.im));
      const atCorner = modes.map((reflection) => add(inwards, multiply(reflection, outwards)));
      const pastFirst = atCorner.map((volts, n) => multiply(volts, voltageRatio(near, pastNear[n])));
      const atEnd = far
        ? pastFirst.map((volts, n) => multiply(volts, voltageRatio(far, end.admittances[n])))
        : pastFirst;
      return [atCorner, far ? pastFirst : atCorner, atEnd].map(fromModes);
    };
    return { feed, series: seriesLine, shunt: shuntLine, middle, admittances, reflections, voltages };
  };

  return {
    model: (hz) => fromModes(solve(hz).reflections),
    currentsA(hz) {
      const { admittances, reflections, voltages } = solve(hz);
      const [, ...atLoads] = voltages(reflections);
      return junctions.flatMap(({ mount }, n) =>
        mount ? [mapResponse(atLoads[n], (volts) => multiply(volts, admittances[n]))] : [],
      );
    },
    spans(hz, response) {
      const { feed, series, shunt, middle, voltages } = solve(hz);
      const [[v1, v2, v3, v4], , [top, , , bottom]] = voltages(toModes(response)).map(toMatrix);
      const arm = (name: ArmName, line: Microstrip, ...pairs: Span['ends'][]): Span[] => {
        const fold = cell.folds?.[name];
        const count = (fold?.legs ?? 0) * (name === 'series' ? seriesQuadrants(spec) : 1);
        const bundle = fold && count > 1 ? { count, widthMm: (count - 1) * fold.pitchMm + line.widthMm } : undefined;
        return pairs.map((ends) => ({ name: `${name} arms`, line, lengthMm: values[`${name}LengthMm`], ends, bundle }));
      };
      // Port 1's feed carries the most: the input, and what comes back from the other ports.
      const [outer, inner] = [0, Math.PI / 2].map((angle) => [
        polar(Math.sqrt(z0), -angle),
        ...[response.s21, response.s31, response.s41].map((back) => multiply(back, polar(Math.sqrt(z0), angle))),
      ]);
      return [
        { name: 'feed', line: feed, lengthMm: feed.wavelengthMm / 4, ends: [outer, inner] },
        ...(middle
          ? arm('series', series, [v1, top], [top, v2], [v4, bottom], [bottom, v3])
          : arm('series', series, [v1, v2], [v4, v3])),
        ...arm('shunt', shunt, [v1, v4], [v2, v3]),
        ...(middle
          ? [{ name: 'middle arm' as const, line: middle, lengthMm: 2 * corner.y, ends: [top, bottom] as const }]
          : []),
      ];
    },
  };
}
