import { bottomLandsOf, topCopperOf, topPasteOf } from '../../geometry/board/layers.js';
import { type Layout, landsOf } from '../../geometry/board/layout.js';
import { TEXT_STROKE_MM } from '../../geometry/board/stroke-font.js';
import { toNanometres } from '../../geometry/polygons.js';
import {
  centreOf,
  heightOf,
  type Point,
  type Polygon,
  type Rectangle,
  toPolygon,
  widthOf,
} from '../../geometry/shapes.js';
import type { Spec } from '../../spec/spec.js';
import { decimal, joinLines } from '../../support/format.js';

export interface GerberLayer {
  readonly extension: string;
  readonly name: string;
  /** The X2 .FileFunction, and its spelling in a job file where that differs. */
  readonly role: string;
  readonly jobRole?: string;
  readonly polarity: 'Positive' | 'Negative';
  readonly regions?: readonly Polygon[];
  readonly flashes?: readonly { readonly aperture: Aperture; readonly at: Point }[];
  readonly strokes?: { readonly aperture: Aperture; readonly paths: readonly (readonly Point[])[] };
}

interface Aperture {
  readonly shape: string;
  /** The X2 .AperFunction. */
  readonly role?: string;
}

export function gerberLayers(layout: Layout, { fab, substrate }: Spec): GerberLayer[] {
  const circle = (diameter: number, role?: string) => ({ shape: `C,${decimal(diameter)}`, role });
  const pad = (r: Rectangle, role?: string) => ({
    aperture: { shape: `R,${decimal(widthOf(r))}X${decimal(heightOf(r))}`, role },
    at: centreOf(r),
  });
  const vias = layout.vias.map(({ x, y }) => ({ aperture: circle(fab.viaPadMm, 'ViaPad'), at: [x, y] as const }));
  const [lands, bottomLands] = [landsOf(layout), bottomLandsOf(layout)];
  const copperPads = (list: typeof lands) => [...list.map(({ copper }) => pad(copper, 'SMDPad,SMDef')), ...vias];
  const openings = (list: typeof lands) => list.map(({ opening }) => pad(opening));
  const profile = toPolygon(layout.outline);
  const holes = layout.holes.map(({ x, y, openingMm }) => ({ aperture: circle(openingMm), at: [x, y] as const }));
  const inner = Array.from({ length: substrate.layers - 2 }, (_, index) => index + 2);
  // biome-ignore format: a table
  const layers: GerberLayer[] = [
    { extension: 'gtl', name: 'Top copper', role: 'Copper,L1,Top', polarity: 'Positive', regions: topCopperOf(layout), flashes: copperPads(lands) },
    ...inner.map((n): GerberLayer => ({ extension: `g${n}`, name: `Layer ${n}, ground plane`, role: `Copper,L${n},Inr`, polarity: 'Positive', regions: layout.bottomCopper, flashes: vias })),
    { extension: 'gbl', name: 'Bottom copper, ground plane', role: `Copper,L${substrate.layers},Bot`, polarity: 'Positive', regions: layout.bottomCopper, flashes: copperPads(bottomLands) },
    { extension: 'gts', name: 'Top mask', role: 'Soldermask,Top', jobRole: 'SolderMask,Top', polarity: 'Negative', regions: layout.window, flashes: [...openings(lands), ...holes] },
    { extension: 'gbs', name: 'Bottom mask', role: 'Soldermask,Bot', jobRole: 'SolderMask,Bot', polarity: 'Negative', flashes: [...openings(bottomLands), ...holes] },
    { extension: 'gtp', name: 'Top paste', role: 'Paste,Top', jobRole: 'SolderPaste,Top', polarity: 'Positive', flashes: topPasteOf(layout).map((paste) => pad(paste)) },
    { extension: 'gto', name: 'Top legend', role: 'Legend,Top', polarity: 'Positive', strokes: { aperture: circle(TEXT_STROKE_MM), paths: layout.legend } },
    { extension: 'gko', name: 'Outline', role: 'Profile,NP', jobRole: 'Profile', polarity: 'Positive', strokes: { aperture: circle(0.1, 'Profile'), paths: [[...profile, profile[0]]] } },
  ];
  // Readers and uploaders take a file that draws nothing for a broken one.
  return layers.filter(({ regions, flashes, strokes }) => regions?.length || flashes?.length || strokes);
}

/** Gerber X2 in integer nanometres. Attributes are in their comment form, which older readers pass over. */
export function writeGerber({ role, polarity, regions = [], flashes = [], strokes }: GerberLayer): string {
  const attribute = (text: string) => `G04 #@! ${text}*`;
  const coordinates = ([x, y]: Point) => `X${decimal(toNanometres(x), 0)}Y${decimal(toNanometres(y), 0)}`;
  const trace = (path: readonly Point[]) =>
    path.map((point, index) => `${coordinates(point)}D0${index === 0 ? 2 : 1}*`);
  const withRole = (function_: string | undefined, lines: string[]) =>
    function_ ? [attribute(`TA.AperFunction,${function_}`), ...lines, attribute('TD')] : lines;

  // Some readers refuse a file with no aperture, so there is always one.
  const used: Aperture[] = [strokes?.aperture ?? { shape: 'C,0.1' }, ...flashes.map(({ aperture }) => aperture)];
  const apertures = used.filter((aperture, index) => used.findIndex(({ shape }) => shape === aperture.shape) === index);
  const code = ({ shape }: Aperture) => `D${10 + apertures.findIndex((aperture) => aperture.shape === shape)}`;
  const isCopper = role.startsWith('Copper') && regions.length > 0;
  return joinLines([
    attribute('TF.GenerationSoftware,branchline,branchline'),
    attribute('TF.SameCoordinates,Original'),
    attribute(`TF.FileFunction,${role}`),
    attribute(`TF.FilePolarity,${polarity}`),
    '%FSLAX46Y46*%',
    '%MOMM*%',
    '%LPD*%',
    'G01*',
    ...apertures.flatMap((aperture) => withRole(aperture.role, [`%AD${code(aperture)}${aperture.shape}*%`])),
    'D10*',
    ...withRole(
      isCopper ? 'Conductor' : undefined,
      regions.flatMap((polygon) => ['G36*', ...trace([...polygon, polygon[0]]), 'G37*']),
    ),
    ...(strokes?.paths.flatMap(trace) ?? []),
    ...flashes.flatMap(({ aperture, at }) => [`${code(aperture)}*`, `${coordinates(at)}D03*`]),
    'M02*',
  ]);
}
