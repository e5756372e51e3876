import { clamp } from '../math/scalar.js';
import { type Part, partOf } from '../parts/part.js';
import type { Dimensions, Spec } from '../spec/spec.js';
import { type Cell, drawCell } from './cell.js';
import { drawLaunch, type Launch } from './launch.js';
import { drawLegend, LEGEND_ROW_MM } from './legend.js';
import { holeFree, offset, regionOf, without } from './polygons.js';
import {
  CORNERS,
  enclosing,
  grow,
  heightOf,
  inAllCorners,
  mirror,
  mirrorPolygon,
  type Point,
  type Polygon,
  type Rectangle,
  rectangle,
  type Via,
  viasInAllCorners,
} from './shapes.js';

export const PORT_ROLES = ['input', 'through', 'coupled', 'isolated'] as const;

/** A reference plane of the predicted response. */
export interface Port {
  readonly number: number;
  readonly role: (typeof PORT_ROLES)[number];
  readonly xMm: number;
  readonly yMm: number;
  readonly widthMm: number;
}

/** Copper that a part is soldered to. */
export interface Land {
  readonly ref: string;
  readonly net: 'signal' | 'ground';
  readonly copper: Rectangle;
  /** Its opening in the mask. */
  readonly opening: Rectangle;
}

export interface Capacitor extends Part {
  readonly ref: string;
  readonly gap: Rectangle;
  readonly signal: Land;
  readonly ground: Land;
}

export interface Connector {
  readonly ref: string;
  readonly part: string;
  /** On the board's edge. */
  readonly at: Point;
  /** The pin's land, then the two ground lands, which are also open on the bottom. */
  readonly lands: readonly Land[];
}

/** The whole board, in millimetres. The solver, the rule check, the pictures and every writer read this. */
export interface Layout {
  /** The top copper that is joined to the ports, and the top copper that is grounded. */
  readonly signal: readonly Polygon[];
  readonly grounds: readonly Rectangle[];
  readonly bottomCopper: readonly Polygon[];
  readonly vias: readonly Via[];
  readonly outline: Rectangle;
  readonly ports: readonly Port[];
  readonly capacitors: readonly Capacitor[];
  /** @internal The opening in the top mask over the RF copper, less the dams around the lands. */
  readonly window: readonly Polygon[];
  /** @internal */
  readonly legend: readonly (readonly Point[])[];
  /** @internal */
  readonly connectors: readonly Connector[];
  /** @internal */
  readonly cell: Cell;
  /** @internal */
  readonly launch?: Launch;
}

/** @internal */
export const landsOf = ({ capacitors, connectors }: Pick<Layout, 'capacitors' | 'connectors'>): Land[] => [
  ...capacitors.flatMap(({ signal, ground }) => [signal, ground]),
  ...connectors.flatMap(({ lands }) => lands),
];

export function drawLayout(spec: Spec, dimensions: Dimensions): Layout {
  const { fab, substrate } = spec;
  const cell = drawCell(spec, dimensions);
  const launch = spec.connectors === 'sma-edge' ? drawLaunch(spec, cell) : undefined;
  const capacitors = placeCapacitors(spec, cell, dimensions.capacitancePf);
  const connectors = launch ? placeConnectors(spec, launch) : [];
  const traces = launch ? CORNERS.map((corner) => mirrorPolygon(launch.trace, corner)) : [];
  const grounds = inAllCorners([...(cell.lands ? [cell.lands.island] : []), ...(launch?.grounds ?? [])]);

  // Mask would load the fringing fields, which the models do not include, so it is held back from the RF copper.
  const bare = Math.max(fab.maskExpansionMm, clamp(substrate.heightMm, 0.3, 1.5));
  const window = grow(enclosing(inAllCorners(cell.copper)), bare);
  const dams = [
    ...landsOf({ capacitors, connectors }).map(({ opening }) => grow(opening, fab.maskWebMm)),
    ...capacitors.map(({ signal, ground }) => grow(enclosing([signal.opening, ground.opening]), fab.maskWebMm)),
    ...grounds.map((copper) => grow(copper, fab.maskExpansionMm)),
    ...(launch ? inAllCorners([rectangle(launch.pin.x0, 0, launch.edge.x + bare, 1e4)]) : []),
  ];
  const opened = [...regionOf([window]), ...offset(regionOf(traces), bare)];

  const outline = drawOutline(spec, window, launch);
  const plane = grow(outline, -fab.edgeClearanceMm);
  const underLaunch = launch ? inAllCorners([enclosing(launch.grounds)]) : [];
  return {
    signal: holeFree(regionOf([...inAllCorners([...cell.signal, ...(launch ? [launch.pin] : [])]), ...traces])),
    grounds,
    bottomCopper: holeFree(regionOf([plane, ...underLaunch])),
    vias: viasInAllCorners([...cell.vias, ...(launch?.vias ?? [])]),
    outline,
    ports: CORNERS.map(([sx, sy], index) => ({
      number: index + 1,
      role: PORT_ROLES[index],
      xMm: sx * cell.port.x,
      yMm: sy * cell.port.y,
      widthMm: cell.port.widthMm,
    })),
    capacitors,
    window: holeFree(without(opened, regionOf(dams))),
    legend: drawLegend(spec.name, cell, window, outline, launch),
    connectors,
    cell,
    launch,
  };
}

/** The ground plane reaches three substrate heights past the RF copper, and the legend has two rows. */
function drawOutline({ fab, substrate }: Spec, window: Rectangle, launch?: Launch): Rectangle {
  const upToTenth = (mm: number) => Math.ceil(mm * 10 - 1e-6) / 10;
  const margin = (legend: number) => Math.max(3 * substrate.heightMm, legend) + fab.edgeClearanceMm;
  const x = launch ? launch.edge.x : upToTenth(window.x1 + margin(LEGEND_ROW_MM));
  const connectorTop = launch ? enclosing(launch.grounds).y1 + fab.edgeClearanceMm + LEGEND_ROW_MM : 0;
  const y = upToTenth(Math.max(window.y1 + margin(2 * LEGEND_ROW_MM), connectorTop));
  return rectangle(-x, -y, x, y);
}

function placeCapacitors(spec: Spec, { lands, gap }: Cell, valuePf: number): Capacitor[] {
  const { loading, fab } = spec;
  if (loading.type !== 'chip' || !lands || !gap) return [];
  // Small packages get less expansion along their axis, so that a web of mask survives between their lands.
  const alongAxis = Math.min(fab.maskExpansionMm, (heightOf(gap) - fab.maskWebMm) / 2);
  return CORNERS.map((corner, index) => {
    const ref = `C${index + 1}`;
    const land = (net: Land['net']): Land => {
      const copper = mirror(lands[net], corner);
      return { ref, net, copper, opening: grow(copper, fab.maskExpansionMm, Math.max(0, alongAxis)) };
    };
    return {
      ref,
      ...partOf(spec, valuePf),
      gap: mirror(gap, corner),
      signal: land('signal'),
      ground: land('ground'),
    };
  });
}

function placeConnectors({ fab }: Spec, launch: Launch): Connector[] {
  return CORNERS.map((corner, index) => {
    const ref = `J${index + 1}`;
    const lands = [launch.pin, ...launch.groundLands].map((shape, pin): Land => {
      const copper = mirror(shape, corner);
      return { ref, net: pin === 0 ? 'signal' : 'ground', copper, opening: grow(copper, fab.maskExpansionMm) };
    });
    return { ref, part: launch.part, at: [corner[0] * launch.edge.x, corner[1] * launch.edge.y], lands };
  });
}
