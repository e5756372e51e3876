import { mountingInductanceNh } from '../analysis/circuit.js';
import { drawCell } from '../geometry/cell.js';
import { widthOf } from '../geometry/shapes.js';
import { round } from '../math/scalar.js';
import { partOf } from '../spec/packages.js';
import type { Dimensions, Spec } from '../spec/spec.js';
import { kirschningOpenEnd } from '../substrate/discontinuities.js';
import { microstrip } from '../substrate/microstrip.js';
import { type TextbookLines, toGrid } from '../substrate/textbook.js';
import type { IdealCircuit } from '../synthesis/synthesise.js';

/** The paper's values as dimensions. A stub is the open line that has the paper's susceptance. */
export function textbookDimensions(spec: Spec, ideal: IdealCircuit, lines: TextbookLines): Dimensions {
  const width = (arm: 'series' | 'shunt') => {
    const choice = spec.arms[arm];
    return choice.by === 'width' && spec.loading.type !== 'none' ? choice.widthMm : toGrid(lines[arm].widthMm);
  };
  const dimensions: Dimensions = {
    seriesWidthMm: width('series'),
    seriesLengthMm: toGrid(lines.series.lengthMm),
    shuntWidthMm: width('shunt'),
    shuntLengthMm: toGrid(lines.shunt.lengthMm),
    feedWidthMm: toGrid(lines.feed.widthMm),
    feedLengthMm: 0,
    capacitancePf: spec.loading.type === 'chip' ? round(ideal.capacitancePf, 4) : 0,
    padExtensionMm: 0,
    stubLengthMm: 0,
  };
  const { stub } = drawCell(spec, dimensions);
  if (!stub) return dimensions;
  const patch = microstrip(widthOf(stub.patch), spec.substrate, spec.frequencyHz);
  const angle = Math.atan(2 * Math.PI * spec.frequencyHz * ideal.capacitancePf * 1e-12 * patch.impedanceOhm);
  const length = (angle * patch.wavelengthMm) / (2 * Math.PI) - kirschningOpenEnd(patch, spec.substrate);
  return { ...dimensions, stubLengthMm: Math.max(spec.fab.minTraceMm, toGrid(length)) };
}

/** The capacitor's inductance on the board, in nH: its own, its pads' and its vias'. Zero without a capacitor. */
export function mountedInductanceNh(spec: Spec, dimensions: Dimensions): number {
  const cell = drawCell(spec, dimensions);
  if (spec.loading.type !== 'chip' || !cell.lands) return 0;
  const { strip, vias } = mountingInductanceNh(cell, cell.lands, spec.substrate, spec.frequencyHz);
  return strip + vias + partOf(spec.loading, dimensions.capacitancePf).eslNh;
}

/** (f / f_resonance)² of a series L-C. */
export const resonanceRatio = (frequencyHz: number, inductanceNh: number, capacitancePf: number): number =>
  (2 * Math.PI * frequencyHz) ** 2 * inductanceNh * capacitancePf * 1e-21;

/** Where tuning starts: the textbook, with the capacitor made smaller by as much as its inductance magnifies it. */
export function startingDimensions(spec: Spec, textbook: Dimensions): Dimensions {
  const pinned = { ...textbook, ...spec.fixed };
  const magnification = 1 + resonanceRatio(spec.frequencyHz, mountedInductanceNh(spec, pinned), textbook.capacitancePf);
  return { ...pinned, capacitancePf: textbook.capacitancePf / magnification };
}
