import type { Spec } from '../spec/spec.js';
import type { Key, Values } from './values.js';

/** A kind of junction that carries a load, and the names of that load's dimensions. */
export interface Site {
  readonly capacitance: Key;
  readonly padExtension: Key;
  readonly stubLength: Key;
  /** Its images on the whole coupler, each by the nearest port, counted from 0. */
  readonly images: readonly number[];
}

const CORNER: Site = {
  capacitance: 'capacitancePf',
  padExtension: 'padExtensionMm',
  stubLength: 'stubLengthMm',
  images: [0, 1, 2, 3],
};

export const sitesOf = (_: Spec): readonly Site[] => [CORNER];

/** A site as it is drawn: the crossing of the centre lines, and the lines that meet there. */
export interface Junction {
  readonly site: Site;
  readonly x: number;
  readonly y: number;
  readonly seriesWidthMm: number;
  readonly shuntWidthMm: number;
  /** Of the line that carries on from the series arm. */
  readonly onwardWidthMm: number;
}

export const junctionsOf = (spec: Spec, d: Values, corner: { x: number; y: number }): Junction[] =>
  sitesOf(spec).map((site) => ({
    site,
    ...corner,
    seriesWidthMm: d.seriesWidthMm,
    shuntWidthMm: d.shuntWidthMm,
    onwardWidthMm: d.feedWidthMm,
  }));

export const halfHeightOf = ({ seriesWidthMm, onwardWidthMm }: Junction): number =>
  Math.max(seriesWidthMm, onwardWidthMm) / 2;

/** The least gap that is drawn. Thick copper needs more than the fab's bare limit. */
export const clearanceOf = ({ fab, substrate }: Spec): number => Math.max(fab.minSpaceMm, 3 * substrate.copperMm);
