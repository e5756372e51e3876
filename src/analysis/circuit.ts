import type { Cell, ChipLands } from '../geometry/cell.js';
import { centreOf, heightOf, widthOf } from '../geometry/shapes.js';
import { add, bilinear, type Complex, complex, invert, scale, sum, ZERO } from '../math/complex.js';
import { LIGHT_SPEED_MM_S } from '../math/scalar.js';
import { partOf } from '../spec/packages.js';
import type { Dimensions, Spec, Stack } from '../spec/spec.js';
import { goldfarbPucel, hammerstadTee, kirschningOpenEnd } from '../substrate/discontinuities.js';
import { type Microstrip, microstrip } from '../substrate/microstrip.js';
import { parallel, partImpedance, sectionOf, throughLine, wallAdmittance } from './elements.js';
import { fromModes, MODES, type Model, passive } from './response.js';

/**
 * The closed-form model of a drawn cell: lossy, dispersive lines, a T-junction at each corner, and the load.
 * It has no coupling between lines, and no true model of a junction with a pad on it.
 */
export function circuitModel(spec: Spec, d: Dimensions, cell: Cell): Model {
  const stack = spec.substrate;
  const [x, y] = [d.seriesLengthMm / 2, d.shuntLengthMm / 2];
  const inside = spec.loading.type === 'chip' && spec.loading.placement === 'inside';
  const outside = spec.loading.type !== 'none' && spec.loading.placement === 'outside';
  return (frequencyHz) => {
    const [feed, series, shunt] = [d.feedWidthMm, d.seriesWidthMm, d.shuntWidthMm].map((width) =>
      microstrip(width, stack, frequencyHz),
    );
    const tee = hammerstadTee(feed, series, shunt, stack, frequencyHz);
    const [toFeed, toSeries] = tee.through;
    // An outside load draws the shunt arm's current straight across the junction, which makes that arm a through arm.
    const shuntShiftMm = outside
      ? hammerstadTee(shunt, shunt, feed, stack, frequencyHz).through[0].shiftMm
      : tee.sideShiftMm;
    const load = loadAdmittance(spec, d, cell, frequencyHz);
    // An inside capacitor taps the series arm; every other load sits on the junction.
    const tap = inside && cell.gap ? centreOf(cell.gap)[0] : 0;

    const reflections = MODES.map((mode) => {
      const atTap = add(throughLine(sectionOf(series, tap), wallAdmittance(mode.x)), inside ? load : ZERO);
      const junction = sum([
        scale(throughLine(sectionOf(series, x - tap - toSeries.shiftMm), atTap), 1 / toSeries.ratio),
        throughLine(sectionOf(shunt, y - shuntShiftMm), wallAdmittance(mode.y)),
        complex(0, tee.susceptance),
        inside ? ZERO : load,
      ]);
      const atPort = throughLine(sectionOf(feed, cell.port.x - x - toFeed.shiftMm), scale(junction, toFeed.ratio));
      return passive(bilinear(scale(atPort, spec.impedanceOhm)));
    });
    return fromModes(reflections);
  };
}

function loadAdmittance(spec: Spec, d: Dimensions, cell: Cell, frequencyHz: number): Complex {
  const { loading, substrate: stack } = spec;
  const line = (widthMm: number) => microstrip(widthMm, stack, frequencyHz);
  const inside = loading.type !== 'none' && loading.placement === 'inside';
  const edge = (inside ? d.seriesWidthMm : Math.max(d.seriesWidthMm, d.feedWidthMm)) / 2;
  const standOff = (near: number, far: number) =>
    Math.min(Math.abs(near - d.shuntLengthMm / 2), Math.abs(far - d.shuntLengthMm / 2)) - edge;

  if (cell.stub) {
    const { neck, patch } = cell.stub;
    const wide = line(widthOf(patch));
    const open = throughLine(sectionOf(wide, heightOf(patch) + kirschningOpenEnd(wide, stack)), ZERO);
    return throughLine(sectionOf(line(widthOf(neck)), standOff(patch.y0, patch.y1)), open);
  }
  if (loading.type !== 'chip' || !cell.lands || !cell.gap) return ZERO;
  const omega = 2 * Math.PI * frequencyHz;
  const { island } = cell.lands;
  const { strip, vias } = mountingInductanceNh(cell, cell.lands, stack, frequencyHz);
  const islandFarads = perMillimetre(line(heightOf(island))).farads * widthOf(island);
  const toGround = sum([
    partImpedance(partOf(loading, d.capacitancePf), frequencyHz),
    complex(0, omega * strip * 1e-9),
    parallel(complex(0, omega * vias * 1e-9), complex(0, -1 / (omega * islandFarads))),
  ]);
  return throughLine(sectionOf(line(widthOf(cell.gap)), standOff(cell.gap.y0, cell.gap.y1)), invert(toGround));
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
