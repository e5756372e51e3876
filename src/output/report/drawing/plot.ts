import { ticks } from 'd3-array';
import type { Point } from '../../../geometry/shapes.js';
import { decimal } from '../../../support/format.js';
import { clamp, round } from '../../../support/math/scalar.js';
import { type Markup, markup } from './markup.js';

/** Legible on white and on near-black, and distinct under the common kinds of colour blindness. */
export const COLOURS = [
  '#2f7ed8',
  '#e0701a',
  '#14a07a',
  '#b05fc9',
  '#d6455d',
  '#a08a00',
  '#1aa3b8',
  '#8a6d5a',
] as const;
export const REFERENCE_COLOUR = '#8993a1';

export interface Curve {
  /** Curves without a label stay out of the legend. */
  readonly label?: string;
  readonly colour: string;
  readonly points: readonly Point[];
  /** A region is a closed, filled outline; markers are dots. */
  readonly style?: 'dashed' | 'dotted' | 'region' | 'markers';
  /** What is written beside each marker. */
  readonly tags?: readonly string[];
}

export interface Axis {
  readonly label: string;
  readonly range: readonly [number, number];
}

export interface Chart {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly curves: readonly Curve[];
  /** A stretch of x to shade, and an x to mark with a line. */
  readonly shade?: readonly [number, number];
  readonly mark?: number;
}

/** The plotting area within the picture, in the picture's units. */
export const FRAME = { width: 480, left: 46, right: 468, top: 26, bottom: 236 } as const;

const DASHES = { dashed: '6 4', dotted: '1.5 3.5' } as const;
const MAX_POINTS = 1000;

export function plot({ title, x, y, curves, shade, mark }: Chart): Markup {
  const { width, left, right, top, bottom } = FRAME;
  const scale =
    ([low, high]: Axis['range'], from: number, to: number) =>
    (value: number) =>
      round(clamp(from + ((value - low) / (high - low)) * (to - from), -1e4, 1e4), 1);
  const [toX, toY] = [scale(x.range, left, right), scale(y.range, bottom, top)];
  const grid = markup`stroke="currentColor" stroke-opacity="0.14"`;
  const legend = layOutLegend(curves.filter(({ label }) => label));
  const height = (legend.at(-1)?.y ?? bottom + 30) + 10;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" role="img" aria-label="${title}" font-size="11" fill="currentColor">
<text x="${left}" y="15" font-size="12.5" font-weight="600">${title}</text>
${ticks(...x.range, 7).map((at) => markup`<path d="M${toX(at)} ${top}V${bottom}" ${grid}/><text x="${toX(at)}" y="${bottom + 14}" text-anchor="middle">${decimal(at)}</text>`)}
${ticks(...y.range, 6).map((at) => markup`<path d="M${left} ${toY(at)}H${right}" ${grid}/><text x="${left - 6}" y="${toY(at) + 4}" text-anchor="end">${decimal(at).replace('-', '−')}</text>`)}
<text x="${(left + right) / 2}" y="${bottom + 29}" text-anchor="middle" opacity="0.75">${x.label}</text>
<text transform="translate(11 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle" opacity="0.75">${y.label}</text>
<svg x="${left}" y="${top}" width="${right - left}" height="${bottom - top}" viewBox="${left} ${top} ${right - left} ${bottom - top}">
${shade && markup`<path d="M${toX(shade[0])} ${top}H${toX(shade[1])}V${bottom}H${toX(shade[0])}z" fill="${COLOURS[0]}" opacity="0.09"/>`}
${mark !== undefined && markup`<path d="M${toX(mark)} ${top}V${bottom}" stroke="currentColor" stroke-opacity="0.45"/>`}
${curves.map((curve) =>
  drawCurve(
    curve,
    thin(curve.points).map(([px, py]) => [toX(px), toY(py)]),
  ),
)}
</svg>
<path d="M${left} ${top}H${right}V${bottom}H${left}z" fill="none" stroke="currentColor" stroke-opacity="0.4"/>
${legend.map(({ curve, x: at, y: row }) => markup`${drawSwatch(curve, at, row - 4)}<text x="${at + 22}" y="${row}">${curve.label}</text>`)}
</svg>`;
}

const thin = (points: readonly Point[]) =>
  points.filter((_, index) => index % Math.ceil(points.length / MAX_POINTS) === 0);

function drawCurve({ colour, style, tags }: Curve, points: readonly Point[]): Markup {
  if (style === 'markers')
    return markup`${points.map(([x, y], n) => markup`<circle cx="${x}" cy="${y}" r="4.5" fill="${colour}"/>${tags && markup`<text x="${x - 7}" y="${y - 4}" text-anchor="end" font-weight="600">${tags[n]}</text>`}`)}`;
  const path = points.map(([x, y]) => `${x},${y}`).join(' ');
  if (style === 'region') return markup`<polygon points="${path}" fill="${colour}" opacity="0.22"/>\n`;
  const dashes = style && markup` stroke-dasharray="${DASHES[style]}"`;
  return markup`<polyline points="${path}" fill="none" stroke="${colour}" stroke-width="${style === 'dashed' ? 1.2 : style ? 2.4 : 1.8}" stroke-linecap="round" stroke-linejoin="round"${dashes}/>\n`;
}

function drawSwatch(curve: Curve, x: number, y: number): Markup {
  if (curve.style === 'markers') return drawCurve({ ...curve, tags: undefined }, [[x + 12, y]]);
  const rise = curve.style === 'region' ? 5 : 0;
  const ends: Point[] = [
    [x, y - rise],
    [x + 17, y - rise],
  ];
  return drawCurve(curve, rise > 0 ? [...ends, [x + 17, y + rise], [x, y + rise]] : ends);
}

function layOutLegend(curves: readonly Curve[]) {
  let x: number = FRAME.left;
  let y = FRAME.bottom + 47;
  return curves.map((curve) => {
    const width = 34 + 5.8 * (curve.label ?? '').length;
    if (x + width > FRAME.width + 8) [x, y] = [FRAME.left, y + 16];
    x += width;
    return { curve, x: x - width, y };
  });
}
