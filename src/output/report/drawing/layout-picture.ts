import type { Drawing } from '../../../design/design.js';
import { topCopperOf, topMaskOf, topPasteOf } from '../../../geometry/board/layers.js';
import { TEXT_STROKE_MM } from '../../../geometry/board/stroke-font.js';
import { type Cell, mountsOf } from '../../../geometry/cell.js';
import { armsOf } from '../../../geometry/coupler/arms/index.js';
import { loadedJunctions, loadOf } from '../../../geometry/coupler/loading/index.js';
import { isFolded } from '../../../geometry/coupler/values.js';
import { loopsOf, regionOf } from '../../../geometry/polygons.js';
import {
  areaOf,
  centred,
  centreOf,
  enclosing,
  heightOf,
  inAllCorners,
  type Point,
  type Rectangle,
  rectangle,
  toPolygon,
  type Via,
  viasInAllCorners,
  widthOf,
} from '../../../geometry/shapes.js';
import { decimal } from '../../../support/format.js';
import { type Content, type Markup, markup } from './markup.js';

const PAINT = {
  mask: '#17503f',
  laminate: '#e9e2cc',
  copper: '#c9822f',
  solder: '#c9ced6',
  part: '#6b5138',
  resistor: '#22262b',
  hole: '#10151b',
  legend: '#f4f6f8',
  ghost: '#5aa2f0',
};

/** Beside a hybrid this many times its area, the board itself would be too small to see. */
const GHOST_LIMIT = 6;

const pathData = (paths: readonly (readonly Point[])[], close = 'z') =>
  paths.map((path) => `M${path.map(([x, y]) => `${decimal(x, 4)} ${decimal(y, 4)}`).join('L')}${close}`).join('');

/** Merged first, so that no seam shows where two pieces abut. */
const fill = (shapes: Parameters<typeof regionOf>[0], colour: string): Content =>
  shapes.length > 0 && markup`<path d="${pathData(loopsOf(regionOf(shapes)))}" fill="${colour}" fill-rule="evenodd"/>`;

const holes = (vias: readonly Via[]): Content =>
  vias.map(({ x, y, drillMm }) => markup`<circle cx="${x}" cy="${y}" r="${drillMm / 2}" fill="${PAINT.hole}"/>`);

const layer = (name: string, content: Content) => markup`<g class="layer-${name}">${content}</g>\n`;

const svg = (view: Rectangle, label: string, content: Content, attributes?: Markup) =>
  markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="${view.x0} ${-view.y1} ${widthOf(view)} ${heightOf(view)}" role="img" aria-label="${label}" font-family="system-ui, 'Segoe UI', 'Liberation Sans', sans-serif" fill="currentColor"${attributes}>
${content}</svg>`;

const yUp = (content: Content) => markup`<g transform="scale(1 -1)">\n${content}</g>\n`;

interface Framing {
  readonly ghost?: readonly Rectangle[];
  readonly standalone?: boolean;
}

function boardLayers({ layout }: Drawing): Content {
  const [bodies, resistors] = [layout.capacitors, layout.resistors].map((chips, turned) =>
    chips.map(({ gap, package: { lengthMm, widthMm } }) =>
      turned ? centred(...centreOf(gap), lengthMm, widthMm) : centred(...centreOf(gap), widthMm, lengthMm),
    ),
  );
  const copper = fill(topCopperOf(layout), PAINT.copper);
  return [
    layer('board', fill([layout.outline], PAINT.laminate)),
    layer('copper', copper),
    layer(
      'mask',
      markup`<path d="${pathData([toPolygon(layout.outline), ...loopsOf(regionOf(topMaskOf(layout)))])}" fill="${PAINT.mask}" fill-rule="evenodd" opacity="0.8"/>`,
    ),
    // Again, so that it shows through the mask.
    layer('copper', markup`<g opacity="0.55">${copper}</g>`),
    layer('vias', holes([...layout.vias, ...layout.holes])),
    layer('parts', [fill(topPasteOf(layout), PAINT.solder), fill(bodies, PAINT.part), fill(resistors, PAINT.resistor)]),
    layer(
      'legend',
      markup`<path d="${pathData(layout.legend, '')}" fill="none" stroke="${PAINT.legend}" stroke-width="${TEXT_STROKE_MM}" stroke-linecap="round" stroke-linejoin="round"/>`,
    ),
  ];
}

/** The board from above, to scale, with its main dimensions, and with any other copper outlined on it as a ghost. */
function framed(design: Drawing, layers: Content, { ghost = [], standalone }: Framing = {}): Markup {
  const frame = enclosing([design.layout.outline, ...ghost]);
  const unit = Math.max(widthOf(frame), heightOf(frame)) / 36;
  const half = Math.max(frame.x1 + 3.6 * unit, 19 * unit);
  const view = rectangle(-half, frame.y0 - 7 * unit, half, frame.y1 + 3.6 * unit);
  const drawing = yUp([
    layers,
    ghost.length > 0 &&
      layer(
        'ghost',
        markup`<path d="${pathData(loopsOf(regionOf(ghost)))}" fill="${PAINT.ghost}" fill-opacity="0.16" fill-rule="evenodd" stroke="${PAINT.ghost}" stroke-width="${unit / 14}" stroke-dasharray="${unit / 3}"/>`,
      ),
  ]);
  const paper = markup`<rect x="${view.x0}" y="${-view.y1}" width="${widthOf(view)}" height="${heightOf(view)}" fill="#fff"/>\n`;
  const size = markup` width="720" height="${Math.round((720 * heightOf(view)) / widthOf(view))}" color="#1b2430"`;
  const content = [standalone && paper, drawing, layer('dimensions', dimension(design, frame, unit))];
  return svg(view, `Layout of ${design.spec.name}`, content, standalone ? size : undefined);
}

export const layoutPicture = (design: Drawing): Markup => framed(design, boardLayers(design));

/** That picture, and the same with the conventional hybrid outlined round it where both can be seen. */
export function layoutPictures(design: Drawing): { readonly picture: Markup; readonly compared: Markup } {
  const { layout, conventional } = design;
  const layers = markup`${boardLayers(design)}`;
  const picture = framed(design, layers);
  const visible =
    conventional.cell !== layout.cell && areaOf(conventional.cell.extent) < GHOST_LIMIT * areaOf(layout.outline);
  return {
    picture,
    compared: visible ? framed(design, layers, { ghost: inAllCorners(conventional.cell.copper) }) : picture,
  };
}

export const layoutSvg = (design: Drawing): string =>
  `${framed(design, boardLayers(design), { standalone: true }).source}\n`;

function dimension({ spec, layout: { cell, outline }, values: d }: Drawing, frame: Rectangle, unit: number): Content {
  const mm = (value: number) => decimal(value, 3);
  // Text is set large and scaled down, as browsers space very small type badly.
  const text = (y: number, words: string) =>
    markup`<text transform="translate(0 ${y}) scale(${unit / 10})" font-size="10" text-anchor="middle">${words}</text>`;
  /** Measures ±half, from features at `from` to a line at `to`, in a frame turned by `turn`; up is negative. */
  const measure = (turn: number, half: number, from: number, to: number, words: string) => {
    const [out, tick] = [Math.sign(to) * 0.4 * unit, 0.25 * unit];
    const ends = [-half, half].map(
      (x) => markup`M${x} ${from}V${to + out}M${x - tick} ${to + tick}l${2 * tick} ${-2 * tick}`,
    );
    return markup`<g transform="rotate(${turn})"><path d="M${-half} ${to}H${half}${ends}" fill="none" stroke="#7d8896" stroke-width="${unit / 16}"/>${text(to + (to < 0 ? -0.65 : 1.35) * unit, words)}</g>\n`;
  };
  const [x, y, gap] = [cell.corner.x, cell.corner.y, 1.2 * unit];
  const captions = loadedJunctions(spec, d, cell).map((loaded) => loadOf(spec).words.caption?.(loaded));
  const along = (lengthMm: number, turns = 0) => `${mm(lengthMm)}${turns > 0 ? ' unfolded' : ''}`;
  const extras = [
    d.middleWidthMm && `middle arm ${mm(d.middleWidthMm)} wide`,
    isFolded(d) && `ring ${mm(2 * x)} × ${mm(2 * y)}`,
    isFolded(d) && armsOf(spec).caption?.(d),
    ...captions.slice(1),
  ];
  const facts = [
    `feeds ${mm(d.feedWidthMm)} wide`,
    spec.pourGapMm && `pour at ${mm(spec.pourGapMm)}`,
    captions[0],
    `board ${decimal(widthOf(outline), 1)} × ${decimal(heightOf(outline), 1)}`,
    'all in mm',
  ];
  return [
    measure(
      0,
      x,
      -y,
      -frame.y1 - gap,
      `series ${spec.sections === 2 ? '2 × ' : ''}${along(d.seriesLengthMm, d.seriesLegs)} × ${mm(d.seriesWidthMm)} wide`,
    ),
    measure(
      -90,
      y,
      -x,
      -frame.x1 - gap,
      `shunt ${along(d.shuntLengthMm, (d.shuntLegs ?? 1) - 1)} × ${mm(d.shuntWidthMm)} wide`,
    ),
    measure(0, cell.extent.x1, cell.extent.y1, frame.y1 + gap, decimal(widthOf(cell.extent), 2)),
    measure(-90, cell.extent.y1, cell.extent.x1, frame.x1 + gap, decimal(heightOf(cell.extent), 2)),
    text(frame.y1 + 4.8 * unit, facts.filter(Boolean).join(' · ')),
    extras.some(Boolean) && text(frame.y1 + 6.2 * unit, extras.filter(Boolean).join(' · ')),
  ];
}

/** Couplers side by side at one scale, each in the dashed box that its area is measured by. */
export function cellsPicture(
  cells: readonly { readonly label: string; readonly cell: Cell; readonly areaMm2?: number }[],
): Markup {
  const boxes = cells.map(({ cell }) => enclosing(inAllCorners(cell.copper)));
  const largest = enclosing(boxes);
  const columns = Math.min(cells.length, 4);
  const unit = (widthOf(largest) * columns) / (columns > 2 ? 62 : 30);
  const [pitchX, pitchY] = [widthOf(largest) + 2 * unit, heightOf(largest) + 5 * unit];
  const rows = Math.ceil(cells.length / columns);
  const drawings = cells.map(({ label, cell, areaMm2 = areaOf(cell.extent) }, index) => {
    const size = `${decimal(widthOf(cell.extent), 1)} × ${decimal(heightOf(cell.extent), 1)} mm, ${decimal(areaMm2, 0)} mm²`;
    return markup`<g transform="translate(${(index % columns) * pitchX} ${Math.floor(index / columns) * pitchY})">
${fill(inAllCorners(cell.copper), PAINT.copper)}${fill(inAllCorners(mountsOf(cell).map(({ gap }) => gap)), PAINT.part)}
${holes(viasInAllCorners(cell.vias))}
<path d="${pathData([toPolygon(cell.extent)])}" fill="none" stroke="#7d8896" stroke-width="${unit / 14}" stroke-dasharray="${unit / 3}"/>
<g transform="translate(0 ${largest.y1 + 1.8 * unit}) scale(${unit / 10})" font-size="10" text-anchor="middle"><text font-weight="600">${label}</text><text y="13">${size}</text></g></g>\n`;
  });
  const top = largest.y1 + unit;
  return svg(
    rectangle(-pitchX / 2, top - rows * pitchY, (columns - 0.5) * pitchX, top),
    'The layouts at one scale',
    drawings,
  );
}
