import { ticks } from 'd3-array';
import { isAlike } from '../../../design/search/alike.js';
import type { Frontier } from '../../../design/search/frontier.js';
import { type Markup, markup } from '../../../output/report/drawing/markup.js';
import { COLOURS, REFERENCE_COLOUR } from '../../../output/report/drawing/plot.js';
import { describeBuild } from '../../../output/report/drawing/trade-view.js';
import type { FrequencyRange } from '../../../spec/spec.js';
import { decimal, fixed, formatArea, formatBand, formatYield } from '../../../support/format.js';
import type { FinalSheet } from '../engine/sheet.js';

export interface Mark {
  readonly role: 'own' | 'option' | 'conventional';
  /** As `describeStructure` has it. */
  readonly description: string;
  readonly areaMm2: number;
  /** Its yield or its bandwidth. */
  readonly percent: number;
  /** All that is known of it, in words. */
  readonly label: string;
  /** Whether it is made for less than the spec's band. */
  readonly narrow?: boolean;
  /** Whether the field solver has yet to put its figures right. */
  readonly faint?: boolean;
}

/** The horizontal axis, from zero. What falls short of `wanted` is shaded, with its label where the marks leave room. */
export interface Scale {
  readonly title: string;
  readonly label: string;
  readonly most: number;
  readonly wanted?: { readonly percent: number; readonly label: string; readonly at: 'edge' | 'corner' };
}

const FAMILIES = [
  { label: 'Folded, chips', pattern: /folded.*chips/, colour: COLOURS[0] },
  { label: 'Straight, chips', pattern: /chips/, colour: COLOURS[1] },
  { label: 'Stubs', pattern: /stubs/, colour: COLOURS[2] },
  { label: 'No load', pattern: /./, colour: COLOURS[3] },
];
const colourOf = ({ description }: Mark) => FAMILIES.find(({ pattern }) => pattern.test(description))?.colour;

export const tradeLegend = (): Markup =>
  markup`${FAMILIES.map(({ label, colour }) => markup`<span><svg viewBox="0 0 10 10" aria-hidden="true"><circle cx="5" cy="5" r="5" fill="${colour}"/></svg>${label}</span>`)}<span>● one section</span><span>■ two</span>`;

/** Area, on a logarithmic scale, against a percentage. Each mark has its index as `data-mark`. */
export function tradePlot(
  marks: readonly Mark[],
  [width, height]: readonly number[],
  { title, label, most: widest, wanted }: Scale,
): Markup {
  const [left, right, top, bottom] = [50, width - 8, 6, height - 31];
  const areas = marks.map(({ areaMm2 }) => areaMm2);
  const [least, most] = [Math.min(...areas) / 1.5, Math.max(...areas) * 1.5];
  const toX = (percent: number) => left + (percent / widest) * (right - left);
  const toY = (mm2: number) => bottom - (Math.log(mm2 / least) / Math.log(most / least)) * (bottom - top);
  const levels = [-1, 0, 1, 2, 3, 4, 5, 6, 7]
    .flatMap((power) =>
      (most / least > 40 ? [1, 3] : most / least > 6 ? [1, 2, 5] : [1, 1.5, 2, 3, 5, 7]).map(
        (step) => step * 10 ** power,
      ),
    )
    .filter((mm2) => mm2 >= least && mm2 <= most);

  const draw = (mark: Mark, index: number) => {
    const [x, y, two] = [toX(mark.percent), toY(mark.areaMm2), mark.description.startsWith('two')];
    const colour = mark.role === 'conventional' ? REFERENCE_COLOUR : colourOf(mark);
    const paint = markup`fill="${colour}" fill-opacity="${mark.narrow ? 0.12 : 1}" stroke="${colour}" stroke-width="1.5" opacity="${mark.faint ? 0.4 : 1}"`;
    const shape = two ? markup`<path d="M-4 -4h8v8h-8z" ${paint}/>` : markup`<circle r="4.3" ${paint}/>`;
    const name = { own: 'This design', conventional: 'Conventional', option: '' }[mark.role];
    // Other designs crowd to the right of the present one, so its name goes to the left where there is room.
    const flipped = x > (mark.role === 'own' ? left + 80 : right - 95);
    const [nameX, nameY] = mark.role === 'own' && !flipped ? [-30, -12] : [flipped ? -13 : 13, 4];
    const role = mark.role === 'own' ? markup`role="img"` : markup`role="button"`;
    return markup`<g transform="translate(${x} ${y})" class="mark ${mark.role}" data-mark="${index}" ${role} tabindex="${mark.role === 'own' ? 0 : -1}" aria-label="${mark.label}">
<circle class="halo" r="8.5"/>${shape}${name && markup`<text x="${nameX}" y="${nameY}" text-anchor="${flipped ? 'end' : 'start'}">${name}</text>`}</g>`;
  };
  return markup`<svg viewBox="0 0 ${width} ${height}" role="group" aria-label="${title}. Arrow keys move between designs; Enter takes one." fill="currentColor">
${wanted && markup`<path class="short" d="M${left} ${top}H${toX(wanted.percent)}V${bottom}H${left}z"/><text class="quiet" ${wanted.at === 'edge' ? markup`transform="translate(${Math.max(left + 11, toX(wanted.percent) - 4)} ${top + 5}) rotate(-90)" text-anchor="end"` : markup`x="${left + 6}" y="${top + 15}"`}>${wanted.label}</text>`}
${ticks(0, widest, width / 70).map((at) => markup`<path class="grid" d="M${toX(at)} ${top}V${bottom}"/><text x="${toX(at)}" y="${bottom + 14}" text-anchor="middle">${at}</text>`)}
${levels.map((at) => markup`<path class="grid" d="M${left} ${toY(at)}H${right}"/><text x="${left - 5}" y="${toY(at) + 4}" text-anchor="end">${at >= 1e4 ? `${at / 1000}k` : decimal(at)}</text>`)}
<path class="frame" d="M${left} ${top}H${right}V${bottom}H${left}z"/>
<text class="quiet" x="${(left + right) / 2}" y="${bottom + 27}" text-anchor="middle">${label}</text>
<text class="quiet" transform="translate(10 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle">Area, mm²</text>
${marks.map(draw)}</svg>`;
}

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
