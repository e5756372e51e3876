import { decimal, joinLines } from '../format.js';
import { bottomLandsOf, pastedLandsOf, topCopperOf } from '../geometry/layers.js';
import { type Layout, landsOf } from '../geometry/layout.js';
import { toNanometres } from '../geometry/polygons.js';
import {
  centreOf,
  heightOf,
  type Point,
  type Polygon,
  type Rectangle,
  toPolygon,
  widthOf,
} from '../geometry/shapes.js';
import { TEXT_STROKE_MM } from '../geometry/stroke-font.js';
import type { Fab } from '../spec/board.js';

export interface GerberLayer {
  readonly extension: string;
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

export function gerberLayers(layout: Layout, fab: Fab): GerberLayer[] {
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
  // biome-ignore format: a table
  return [
    { extension: 'gtl', role: 'Copper,L1,Top', polarity: 'Positive', regions: topCopperOf(layout), flashes: copperPads(lands) },
    { extension: 'gbl', role: 'Copper,L2,Bot', polarity: 'Positive', regions: layout.bottomCopper, flashes: copperPads(bottomLands) },
    { extension: 'gts', role: 'Soldermask,Top', jobRole: 'SolderMask,Top', polarity: 'Negative', regions: layout.window, flashes: openings(lands) },
    { extension: 'gbs', role: 'Soldermask,Bot', jobRole: 'SolderMask,Bot', polarity: 'Negative', flashes: openings(bottomLands) },
    { extension: 'gtp', role: 'Paste,Top', jobRole: 'SolderPaste,Top', polarity: 'Positive', flashes: pastedLandsOf(layout).map(({ copper }) => pad(copper)) },
    { extension: 'gto', role: 'Legend,Top', polarity: 'Positive', strokes: { aperture: circle(TEXT_STROKE_MM), paths: layout.legend } },
    { extension: 'gko', role: 'Profile,NP', jobRole: 'Profile', polarity: 'Positive', strokes: { aperture: circle(0.1, 'Profile'), paths: [[...profile, profile[0]]] } },
  ];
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
