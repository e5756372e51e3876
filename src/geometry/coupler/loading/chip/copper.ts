import { COURTYARD_MM, PACKAGES } from '../../../../spec/presets/packages.js';
import type { ChipLoading, Spec } from '../../../../spec/spec.js';
import type { DrawnLoad } from '../../../cell.js';
import { centreOf, rectangle } from '../../../shapes.js';
import { clearanceOf, halfHeightOf, type Junction } from '../../junctions.js';
import { read, type Values } from '../../values.js';

/**
 * Inductance under the capacitor costs bandwidth that tuning cannot win back. So the signal land is sunk into the
 * line it loads, and the ground land has a via on each side, as near as a mask dam between them allows.
 */
export function drawChip(spec: Spec, loading: ChipLoading, junction: Junction, values: Partial<Values>): DrawnLoad {
  const { fab } = spec;
  const { site, y, seriesWidthMm, shuntWidthMm, onwardWidthMm } = junction;
  const { gapMm, padLengthMm, padWidthMm } = PACKAGES[loading.package];
  const viaOffset = padWidthMm / 2 + fab.maskExpansionMm + fab.maskWebMm + fab.viaDrillMm / 2;
  const islandWidth = 2 * viaOffset + fab.viaPadMm;
  const islandHeight = Math.max(padLengthMm, fab.viaPadMm);
  const inner = junction.x - shuntWidthMm / 2;

  const outside = loading.placement === 'outside' || site.name === 'middle';
  const way = outside ? 1 : -1;
  const x = outside
    ? Math.max(junction.x, site.name === 'middle' ? 0 : inner + padWidthMm / 2)
    : inner - Math.max(clearanceOf(spec), gapMm) - islandWidth / 2;
  const sunk = outside
    ? Math.max(halfHeightOf(junction), padLengthMm - onwardWidthMm / 2)
    : Math.max(seriesWidthMm / 2, padLengthMm - seriesWidthMm / 2);
  const tip = sunk + read(values, site.padExtension);
  const span = (from: number, to: number, width: number) =>
    rectangle(x - width / 2, y + way * from, x + width / 2, y + way * to);

  const island = span(tip + gapMm, tip + gapMm + islandHeight, islandWidth);
  const margin = Math.max(clearanceOf(spec), fab.holeToHoleMm - fab.viaPadMm + fab.viaDrillMm) / 2;
  return {
    signal: [span(Math.min(0, sunk - padLengthMm), tip, padWidthMm)],
    mount: {
      signal: span(tip - padLengthMm, tip, padWidthMm),
      gap: span(tip, tip + gapMm, padWidthMm),
      ground: span(tip + gapMm, tip + gapMm + padLengthMm, padWidthMm),
      island,
      vias: [-1, 1].map((side) => ({ x: x + side * viaOffset, y: centreOf(island)[1], drillMm: fab.viaDrillMm })),
      valuePf: read(values, site.capacitance),
      package: loading.package,
    },
    tapX: outside ? undefined : x,
    // Inside, two parts face each other across the x axis and need room for their courtyards.
    room: { x: island.x0 - margin, y: island.y0 - Math.max(margin, COURTYARD_MM) },
  };
}
