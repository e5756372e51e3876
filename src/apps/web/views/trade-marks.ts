/** The designs on the two plots of area, each with what a click on it puts in the spec. */

import { isAlike } from '../../../design/search/alike.js';
import type { Frontier } from '../../../design/search/frontier.js';
import { describeBuild } from '../../../output/report/drawing/trade-view.js';
import type { FrequencyRange } from '../../../spec/spec.js';
import { fixed, formatArea, formatBand, formatYield } from '../../../support/format.js';
import type { FinalSheet } from '../engine/sheet.js';
import type { Mark } from './trade-plot.js';

export interface Choice extends Mark {
  readonly specLines?: readonly string[];
  /** The band that it was made for, where the spec has none of its own. */
  readonly band?: FrequencyRange;
}

export const widthHz = ({ startHz, stopHz }: FrequencyRange): number => stopHz - startHz;

type Built = FinalSheet['frontier'];

const isOwn = ({ own }: FinalSheet, { areaMm2, yieldPercent }: Built[number]) =>
  Math.abs(areaMm2 - own.areaMm2) < 0.01 && Math.abs(yieldPercent - own.yieldPercent) < 1;

/** A design that was taken from the plot is pinned, and no search ran for it. It keeps the points that it came with. */
export const builtAround = (sheet: FinalSheet, earlier: Built): Built =>
  sheet.frontier.length <= 1 && earlier.some((point) => isOwn(sheet, point)) ? earlier : sheet.frontier;

export const yieldChoices = (sheet: FinalSheet, built: Built): Choice[] =>
  built.map((point) => {
    const { description, areaMm2, yieldPercent: percent, specLines } = point;
    const label = `${formatArea(areaMm2)}, yield ${formatYield(percent)}: ${describeBuild(point)}`;
    return isOwn(sheet, point)
      ? { role: 'own', description, areaMm2, percent, label: `this design, ${label}` }
      : { role: 'option', description, areaMm2, percent, label, specLines };
  });

export function bandwidthChoices(sheet: FinalSheet, { points, conventional }: Frontier): Choice[] {
  const size = (areaMm2: number, percent: number) => `${fixed(areaMm2, 0)} mm², ${fixed(percent, 1)} %`;
  const isNarrow = (band: FrequencyRange) => sheet.band && widthHz(band) < widthHz(sheet.band);
  const options = points
    .filter((point) => !isAlike(point, sheet.own))
    .map(
      ({ description, areaMm2, bandwidthPercent: percent, lossDb, band, specLines, unsolved }): Choice => ({
        ...{ role: 'option', description, areaMm2, percent, specLines },
        band: sheet.band ? undefined : band,
        narrow: isNarrow(band),
        faint: unsolved !== undefined,
        label: `${description}: ${size(areaMm2, percent)}, ${fixed(lossDb, 2)} dB loss, for ${formatBand(band)}${unsolved ? ' (estimated)' : ''}`,
      }),
    );
  const plain = conventional.map(({ sections, band, areaMm2, bandwidthPercent: percent }): Choice => {
    const description = sections === 2 ? 'two sections' : 'one section';
    return {
      ...{ role: 'conventional', description, areaMm2, percent },
      narrow: isNarrow(band),
      label: `the conventional hybrid, ${description}: ${size(areaMm2, percent)}`,
      specLines: [`sections: ${sections}`, 'arms: { fold: false }', 'loading: { type: none }'],
      band: sections === 2 && !sheet.band ? band : undefined,
    };
  });
  const { description, areaMm2, bandwidthPercent: percent } = sheet.own;
  const label = `this design, ${description}: ${size(areaMm2, percent)}`;
  return [...plain, ...options]
    .sort((a, b) => a.percent - b.percent)
    .concat({ role: 'own', description, areaMm2, percent, label });
}
