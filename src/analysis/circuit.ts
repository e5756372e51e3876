import type { Cell, ChipLands } from '../geometry/cell.js';
import { centreOf, heightOf, type Rectangle, widthOf } from '../geometry/shapes.js';
import { add, bilinear, type Complex, complex, invert, scale, sum, ZERO } from '../math/complex.js';
import { LIGHT_SPEED_MM_S } from '../math/scalar.js';
import type { Stack } from '../spec/board.js';
import { partOf } from '../spec/packages.js';
import type { Dimensions, Spec } from '../spec/spec.js';
import { placementOf } from '../spec/spec.js';
import { goldfarbPucel, hammerstadTee, kirschningOpenEnd, throughArm } from '../substrate/discontinuities.js';
import { type Microstrip, microstrip, microstripModel } from '../substrate/microstrip.js';
import { parallel, partImpedance, perWall, sectionOf, throughLine } from './elements.js';
import { fromModes, MODES, type Model, passive } from './response.js';

/**
 * The closed-form model of a drawn cell: lossy, dispersive lines, a T-junction at each corner, and the load.
 * It has no coupling between lines, and no true model of a junction with a pad on it.
 */
export function circuitModel(spec: Spec, d: Dimensions, cell: Cell): Model {
  const stack = spec.substrate;
  const [x, y] = [d.seriesLengthMm / 2, d.shuntLengthMm / 2];
  const inside = spec.loading.type === 'chip' && spec.loading.placement === 'inside';
  const outside = placementOf(spec.loading) === 'outside';
  const lines = [d.feedWidthMm, d.seriesWidthMm, d.shuntWidthMm].map((width) => microstripModel(width, stack));
  const loadAt = loadModel(spec, d, cell);
  // An inside capacitor taps the series arm; every other load sits on the junction.
  const tap = inside && cell.gap ? centreOf(cell.gap)[0] : 0;

  return (frequencyHz) => {
    const [feed, series, shunt] = lines.map((line) => line(frequencyHz));
    const tee = hammerstadTee(feed, series, shunt, stack, frequencyHz);
    const [toFeed, toSeries] = tee.through;
    // An outside load draws the shunt arm's current straight across the junction, which makes that arm a through arm.
    const shuntShiftMm = outside ? throughArm(shunt, feed, stack, frequencyHz).shiftMm : tee.sideShiftMm;
    const load = loadAt(frequencyHz);
    const seriesArm = perWall((wall) => {
      const atTap = inside ? add(throughLine(sectionOf(series, tap), wall), load) : wall;
      return scale(throughLine(sectionOf(series, x - tap - toSeries.shiftMm), atTap), 1 / toSeries.ratio);
    });
    const shuntArm = perWall((wall) => throughLine(sectionOf(shunt, y - shuntShiftMm), wall));
    const onJunction = add(complex(0, tee.susceptance), inside ? ZERO : load);
    const toPort = sectionOf(feed, cell.port.x - x - toFeed.shiftMm);
    return fromModes(
      MODES.map((mode) => {
        const junction = add(add(seriesArm(mode.x), shuntArm(mode.y)), onJunction);
        return passive(bilinear(scale(throughLine(toPort, scale(junction, toFeed.ratio)), spec.impedanceOhm)));
      }),
    );
  };
}

/** The load's admittance as a function of frequency. The pads are small enough to be lumped at their value at f0. */
function loadModel(spec: Spec, d: Dimensions, cell: Cell): (frequencyHz: number) => Complex {
  const { loading, substrate: stack } = spec;
  const inside = placementOf(loading) === 'inside';
  const edge = (inside ? d.seriesWidthMm : Math.max(d.seriesWidthMm, d.feedWidthMm)) / 2;
  const standOff = ({ y0, y1 }: Rectangle) =>
    Math.min(Math.abs(y0 - d.shuntLengthMm / 2), Math.abs(y1 - d.shuntLengthMm / 2)) - edge;

  if (cell.stub) {
    const { neck, patch } = cell.stub;
    const [narrow, wide] = [neck, patch].map((r) => microstripModel(widthOf(r), stack));
    const lengthMm = heightOf(patch) + kirschningOpenEnd(wide(spec.frequencyHz), stack);
    return (hz) =>
      throughLine(sectionOf(narrow(hz), standOff(patch)), throughLine(sectionOf(wide(hz), lengthMm), ZERO));
  }
  const { lands, gap } = cell;
  if (loading.type !== 'chip' || !lands || !gap) return () => ZERO;
  const part = partOf(loading, d.capacitancePf);
  const pad = microstripModel(widthOf(gap), stack);
  const { strip, vias } = mountingInductanceNh(cell, lands, stack, spec.frequencyHz);
  const islandFarads =
    perMillimetre(microstrip(heightOf(lands.island), stack, spec.frequencyHz)).farads * widthOf(lands.island);
  return (hz) => {
    const omega = 2 * Math.PI * hz;
    const toGround = sum([
      partImpedance(part, hz),
      complex(0, omega * strip * 1e-9),
      parallel(complex(0, omega * vias * 1e-9), complex(0, -1 / (omega * islandFarads))),
    ]);
    return throughLine(sectionOf(pad(hz), standOff(gap)), invert(toGround));
  };
}

/** The inductance that mounting adds to a capacitor: the flat strip from its signal land to the vias, and the vias. */
export function mountingInductanceNh(cell: Cell, lands: ChipLands, stack: Stack, frequencyHz: number) {
  const [left, right] = cell.vias;
  const henries = (widthMm: number) => perMillimetre(microstrip(widthMm, stack, frequencyHz)).henries;
  const across = Math.abs(left.y - centreOf(lands.signal)[1]) - heightOf(lands.signal) / 2;
  const sideways = (right.x - left.x - left.drillMm - widthOf(lands.ground) / 2) / 2;
  return {
    strip: 1e9 * (henries(widthOf(lands.ground)) * across + (henries(heightOf(lands.island)) * sideways) / 2),
    vias: (goldfarbPucel(left.drillMm / 2, stack.heightMm) + goldfarbPucel(right.x - left.x, stack.heightMm)) / 2,
  };
}

function perMillimetre({ impedanceOhm, effectivePermittivity }: Microstrip) {
  const delay = Math.sqrt(effectivePermittivity) / LIGHT_SPEED_MM_S;
  return { henries: delay * impedanceOhm, farads: delay / impedanceOhm };
}
