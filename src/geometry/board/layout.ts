import { partOf } from '../../parts/capacitors/part.js';
import { PACKAGES } from '../../spec/presets/packages.js';
import type { Spec } from '../../spec/spec.js';
import { artworkOf, type BoardArtwork } from '../artwork.js';
import { type Cell, mountsOf, type Run } from '../cell.js';
import { holeFree, offset, type Region, regionOf, without } from '../polygons.js';
import { withoutSlits } from '../pour.js';
import {
  CORNERS,
  enclosing,
  grow,
  heightOf,
  inAllCorners,
  mirror,
  mirrorPolygon,
  mirrorVia,
  type Point,
  type Polygon,
  type Rectangle,
  rectangle,
  toPolygon,
  type Via,
} from '../shapes.js';
import { bareAreasOf, drawTermination, LOAD_CORNER, loadSiteOf, placeResistors } from '../termination-copper.js';
import { drawLaunch, type Launch, landsOfLaunch, planeUnder } from '../test-board/launch.js';
import { drawRun } from '../test-board/run.js';
import type { Hole } from './border.js';
import type { Capacitor, Land, Resistor } from './lands.js';
import { maskSetbackMm, withDams } from './mask.js';
import { clearOf, surround } from './surround.js';

export type { Capacitor, Land, Resistor };

export const PORT_ROLES = ['input', 'through', 'coupled', 'isolated'] as const;

/** A reference plane of the predicted response. */
export interface Port {
  readonly number: number;
  readonly role: (typeof PORT_ROLES)[number];
  readonly xMm: number;
  readonly yMm: number;
  readonly widthMm: number;
}

export interface Connector {
  readonly ref: string;
  readonly part: string;
  /** @internal */
  readonly maker: string;
  /** @internal */
  readonly partNumber: string;
  /** On the board's edge. */
  readonly at: Point;
  /** The pin's land, then the ground lands of the two legs and of the flange's fillets, which are on the bottom too. */
  readonly lands: readonly Land[];
  /** Its launch, out to the edge: the only place where copper may come within the fab's clearance of that. */
  readonly area: Rectangle;
}

/** The whole board, in millimetres. The solver, the rule check, the pictures and every writer read this. */
export interface Layout {
  /** The top copper that is joined to the ports, and the top copper that is grounded, whose pieces may overlap. */
  readonly signal: readonly Polygon[];
  readonly grounds: readonly Rectangle[];
  /** The ground plane. On a multilayer board, every layer under the top has this copper. */
  readonly bottomCopper: readonly Polygon[];
  /** Plated ground vias, through the whole board. */
  readonly vias: readonly Via[];
  readonly outline: Rectangle;
  readonly ports: readonly Port[];
  readonly capacitors: readonly Capacitor[];
  /** The equal resistors in parallel on port 4. Their copper lies beyond that port's plane, and is in `signal`, `grounds` and `vias`. */
  readonly resistors: readonly Resistor[];
  /** The first of them. */
  readonly termination?: Resistor;
  /** @internal Mounting holes. */
  readonly holes: readonly Hole[];
  /** @internal The top mask's openings over the RF copper, less the dams around the lands. */
  readonly window: readonly Polygon[];
  /** @internal */
  readonly legend: readonly (readonly Point[])[];
  /** @internal */
  readonly connectors: readonly Connector[];
  /** @internal */
  readonly cell: Cell;
  /** @internal */
  readonly launch?: Launch;
  /** @internal The line from the cell to that launch. */
  readonly run?: Run;
}

type Fitted = Pick<Layout, 'capacitors' | 'resistors'>;

/** @internal */
export const chipsOf = ({ capacitors, resistors }: Fitted): (Capacitor | Resistor)[] => [...capacitors, ...resistors];

/** @internal */
export const landsOf = (layout: Fitted & Pick<Layout, 'connectors'>): Land[] => [
  ...chipsOf(layout).flatMap(({ signal, ground }) => [signal, ground]),
  ...layout.connectors.flatMap(({ lands }) => lands),
];

export function drawLayout(spec: Spec, cell: Cell): Layout {
  const run = drawRun(spec, cell);
  const artwork = artworkOf(cell, run);
  const launch = run && drawLaunch(spec, run.edge, cell.port.widthMm, cell.pour);
  const load = spec.termination && drawTermination(spec, loadSiteOf(cell, run));
  const ports = load ? CORNERS.slice(0, 3) : CORNERS;

  // Each line ends in a launch, in the load, or at the coupler's port.
  const ends = [
    ...(launch ? ports.map((corner) => ({ corner, ...launch, signal: [launch.trace] })) : []),
    ...(load ? [{ corner: LOAD_CORNER, ...load, signal: load.signal.map(toPolygon) }] : []),
  ];
  const grounds = [
    ...mirrored(artwork.grounds),
    ...ends.flatMap(({ corner, grounds: own }) => joinedTo(artwork, own, spec).map((shape) => mirror(shape, corner))),
  ];
  const vias = CORNERS.flatMap((corner) =>
    [...artwork.vias, ...(ends.find((end) => end.corner === corner)?.vias ?? [])].map((via) => mirrorVia(via, corner)),
  );
  const fitted = {
    capacitors: placeCapacitors(spec, cell),
    resistors: load ? placeResistors(spec, load) : [],
    connectors: launch ? ports.map((corner, index) => placeConnector(spec, launch, corner, index + 1)) : [],
  };

  // Every via goes right through, so a multilayer board needs vias of its own only if the circuit has none.
  const { border, legend } = surround(
    spec,
    { cell, run, launch, capacitors: fitted.capacitors, load: load?.extent },
    spec.substrate.layers > 2 && vias.length === 0,
  );
  const plane = without(regionOf([grow(border.outline, -spec.fab.edgeClearanceMm)]), regionOf(border.seats));
  const tips = ends.flatMap(({ corner, signal }) => signal.map((shape) => mirrorPolygon(shape, corner)));
  const opened = openingOf(spec, { cell, run, launch }, ports, load ? bareAreasOf(load) : []);
  return {
    signal: holeFree(regionOf([...inAllCorners(artwork.signal), ...tips])),
    grounds: [...grounds, ...border.lands],
    bottomCopper: holeFree(launch ? planeUnder(plane, launch, ports) : plane),
    vias: [...vias, ...border.vias],
    outline: border.outline,
    ports: CORNERS.map(([sx, sy], index) => ({
      number: index + 1,
      role: PORT_ROLES[index],
      xMm: sx * cell.port.x,
      yMm: sy * cell.port.y,
      widthMm: cell.port.widthMm,
    })),
    ...fitted,
    ...(load && { termination: fitted.resistors[0] }),
    holes: border.holes,
    window: withDams(opened, spec, { lands: landsOf(fitted), chips: chipsOf(fitted), grounds }),
    legend,
    cell,
    launch,
    run,
  };
}

/** @internal Grounded copper at the end of a line, with any slit between it and a pour filled. */
export const joinedTo = (
  { pour, grounds }: BoardArtwork,
  own: readonly Rectangle[],
  { fab }: Spec,
): readonly Rectangle[] => (pour ? withoutSlits([...grounds, ...own], fab).slice(grounds.length) : own);

/** @internal Joins a shape that starts on an axis to its mirror image, so that no two pieces merely abut. */
export const whole = ({ x0, y0, x1, y1 }: Rectangle): Rectangle =>
  rectangle(x0 === 0 ? -x1 : x0, y0 === 0 ? -y1 : y0, x1, y1);

/** Shapes of the first quadrant in all four. One that starts on x = 0 is its own mirror image. */
const mirrored = (shapes: readonly Rectangle[]): Rectangle[] =>
  CORNERS.flatMap((corner) =>
    shapes
      .filter(({ x0, y0 }) => (corner[0] > 0 || x0 > 0) && (corner[1] > 0 || y0 > 0))
      .map((shape) => mirror(whole(shape), corner)),
  );

/** @internal The coupler's own grounded copper, in all four quadrants. */
export const groundsOf = (cell: Cell): Rectangle[] => mirrored(artworkOf(cell).grounds);

function openingOf(
  spec: Spec,
  { cell, run, launch }: Pick<Layout, 'cell' | 'run' | 'launch'>,
  ports: readonly Point[],
  overLoad: readonly Rectangle[],
): Region {
  const { fab, substrate } = spec;
  if (substrate.mask === 'covered') {
    // Without connectors, the end of each feed is left bare to solder to.
    const { x, y, widthMm } = cell.port;
    const end = rectangle(x - Math.min(widthMm, substrate.heightMm), y - widthMm / 2, x, y + widthMm / 2);
    return regionOf(launch ? [] : ports.map((corner) => mirror(grow(end, fab.maskExpansionMm), corner)));
  }
  const [setback, half] = [maskSetbackMm(spec), cell.port.widthMm / 2];
  const onwards = launch && rectangle(launch.startX - half, launch.edge.y - half, launch.taperX, launch.edge.y + half);
  const lines = [
    ...inAllCorners(run?.copper ?? []),
    ...(onwards ? ports.map((corner) => mirror(onwards, corner)) : []),
  ];
  const launches = launch ? ports.map((corner) => mirror(rectangle(launch.taperX, 0, 1e4, 1e4), corner)) : [];
  return without(
    [...regionOf([clearOf(spec, cell), ...overLoad]), ...offset(regionOf(lines), setback)],
    regionOf(launches),
  );
}

/** Each mount in each corner, in the ports' order. One that stands on x = 0 is its own mirror image. */
function placeCapacitors(spec: Spec, cell: Cell): Capacitor[] {
  const { fab } = spec;
  return mountsOf(cell)
    .flatMap((mount, site) =>
      CORNERS.filter(([sx]) => sx > 0 || mount.gap.x0 > 0).map((corner) => ({ mount, site, corner })),
    )
    .map(({ mount, site, corner }, index) => {
      const ref = `C${index + 1}`;
      const { bodyLengthMm, bodyWidthMm } = PACKAGES[mount.package];
      // Small packages get less expansion along their axis, so that a web of mask survives between their lands.
      const alongAxis = Math.min(fab.maskExpansionMm, (heightOf(mount.gap) - fab.maskWebMm) / 2);
      const land = (net: Land['net']): Land => {
        const copper = mirror(whole(mount[net]), corner);
        return { ref, net, copper, opening: grow(copper, fab.maskExpansionMm, Math.max(0, alongAxis)) };
      };
      return {
        ref,
        ...partOf(spec, mount.valuePf, site),
        gap: mirror(whole(mount.gap), corner),
        signal: land('signal'),
        ground: land('ground'),
        package: { name: mount.package, lengthMm: bodyLengthMm, widthMm: bodyWidthMm },
      };
    });
}

/** @internal */
export function placeConnector({ fab }: Spec, launch: Launch, corner: Point, number: number): Connector {
  const ref = `J${number}`;
  const lands = landsOfLaunch(launch).map((shape, pin): Land => {
    const copper = mirror(shape, corner);
    return { ref, net: pin === 0 ? 'signal' : 'ground', copper, opening: grow(copper, fab.maskExpansionMm) };
  });
  const { maker, partNumber } = launch.connector;
  const at = [corner[0] * launch.edge.x, corner[1] * launch.edge.y] as const;
  const area = mirror({ ...enclosing(launch.grounds), x0: launch.startX, x1: launch.edge.x }, corner);
  return { ref, part: `${maker} ${partNumber}`, maker, partNumber, at, lands, area };
}
