import type { Spec } from '../../spec/spec.js';
import { type Key, read, type Values } from './values.js';

/** A kind of junction that carries a load, and the names of that load's dimensions. */
export interface Site {
  readonly name: 'corner' | 'middle';
  readonly capacitance: Key;
  readonly padExtension: Key;
  readonly stubLength: Key;
  /** Its images on the whole coupler, each by the nearest port, counted from 0. */
  readonly images: readonly number[];
}

const CORNER: Site = {
  name: 'corner',
  capacitance: 'capacitancePf',
  padExtension: 'padExtensionMm',
  stubLength: 'stubLengthMm',
  images: [0, 1, 2, 3],
};

/** Where two sections meet, on x = 0. The middle arm is in the way inside the ring, so its load is always outside. */
const MIDDLE: Site = {
  name: 'middle',
  capacitance: 'middleCapacitancePf',
  padExtension: 'middlePadExtensionMm',
  stubLength: 'middleStubLengthMm',
  images: [0, 3],
};

export const sitesOf = ({ sections }: Pick<Spec, 'sections'>): readonly Site[] =>
  sections === 2 ? [CORNER, MIDDLE] : [CORNER];

/** A site as it is drawn: the crossing of the centre lines, and the lines that meet there. */
export interface Junction {
  readonly site: Site;
  readonly x: number;
  readonly y: number;
  readonly seriesWidthMm: number;
  readonly shuntWidthMm: number;
  /** Of the line that carries on from the series arm. */
  readonly onwardWidthMm: number;
  /** With two sections: the edge of the middle arm, and where the two loads share out the room beside the ring. */
  readonly neighbour?: { readonly armX: number; readonly borderX: number };
}

export function junctionsOf(spec: Spec, d: Values, { x, y }: { x: number; y: number }): Junction[] {
  const { seriesWidthMm, shuntWidthMm, feedWidthMm } = d;
  const corner = { site: CORNER, x, y, seriesWidthMm, shuntWidthMm, onwardWidthMm: feedWidthMm };
  if (spec.sections !== 2) return [corner];
  const middleWidthMm = read(d, 'middleWidthMm');
  const neighbour = { armX: middleWidthMm / 2, borderX: (x - shuntWidthMm / 2) * 0.55 };
  return [
    { ...corner, neighbour },
    { site: MIDDLE, x: 0, y, seriesWidthMm, shuntWidthMm: middleWidthMm, onwardWidthMm: seriesWidthMm, neighbour },
  ];
}

export const halfHeightOf = ({ seriesWidthMm, onwardWidthMm }: Junction): number =>
  Math.max(seriesWidthMm, onwardWidthMm) / 2;

/** The least gap that is drawn. Thick copper needs more than the fab's bare limit. */
export const clearanceOf = ({ fab, substrate }: Spec): number => Math.max(fab.minSpaceMm, 3 * substrate.copperMm);
