import type { Fab } from '../spec/board.js';
import { COURTYARD_MM, type PackageName } from '../spec/presets/packages.js';
import { centred, centreOf, enclosing, heightOf, type Rectangle, type Via, widthOf } from './shapes.js';

export interface ChipLands {
  readonly signal: Rectangle;
  readonly ground: Rectangle;
  /** The copper that joins the ground land to its vias. */
  readonly island: Rectangle;
}

/** Where a capacitor is soldered. */
export interface Mount extends ChipLands {
  /** The bare rectangle between its lands. Its current runs along y. */
  readonly gap: Rectangle;
  readonly vias: readonly Via[];
  readonly valuePf: number;
  readonly package: PackageName;
}

/** The copper that loads one junction of the ring. On x = 0 it is given whole, not cut at that plane. */
export interface DrawnLoad {
  /** What is joined to the ring. */
  readonly signal: readonly Rectangle[];
  readonly mount?: Mount;
  readonly stub?: { readonly neck: Rectangle; readonly patch: Rectangle };
  /** Where it joins the series arm, if that is not at the junction. */
  readonly tapX?: number;
  /** How much nearer each mirror plane could be. Negative in x, by its own reach, for a load on x = 0. */
  readonly room: { readonly x: number; readonly y: number };
}

/** An arm's legs in one quadrant, from the one nearest the corner inwards. They turn at y0 and y1. */
export interface Fold {
  readonly legs: number;
  readonly firstX: number;
  readonly pitchMm: number;
  readonly y0: number;
  readonly y1: number;
}

/** What a pour is drawn by. */
export interface PourRules {
  readonly gapMm: number;
  /** The width of its rim. */
  readonly rimMm: number;
  /** The most and the least between its vias' centres. */
  readonly pitchMm: number;
  readonly leastPitchMm: number;
  /** How far it runs on past a port that has no run. */
  readonly overhangMm: number;
  readonly fab: Fab;
}

/** The first quadrant of a coupler's top copper. */
export interface Cell {
  readonly copper: readonly Rectangle[];
  /** The part of `copper` that is joined to the ports. */
  readonly signal: readonly Rectangle[];
  readonly vias: readonly Via[];
  readonly port: { readonly x: number; readonly y: number; readonly widthMm: number };
  /** Where the centre lines of the arms and the feed meet. */
  readonly corner: { readonly x: number; readonly y: number };
  /** The box of the arms. */
  readonly ring: Rectangle;
  /** One for each junction of the quadrant, the corner's first. */
  readonly loads: readonly DrawnLoad[];
  /** Of the whole coupler: ring, pads, stubs and via lands, without the feeds. */
  readonly extent: Rectangle;
  /** How much less each of these lengths could be before features meet; negative when they already do. */
  readonly spare: readonly { readonly key: 'seriesLengthMm' | 'shuntLengthMm' | 'ringHeightMm'; readonly mm: number }[];
  readonly folds?: { readonly series: Fold; readonly shunt: Fold };
  /** The pour is not in `copper` or `vias`, as it also follows the runs: `artworkOf` adds it. */
  readonly pour?: PourRules;
}

/** On a test board: the first quadrant's line from the coupler's port to its launch. All four are mirror images, so equally long. */
export interface Run {
  readonly copper: readonly Rectangle[];
  /** The box of the stretch that runs along y, with both its bends. Absent: the run is straight. */
  readonly step?: Rectangle;
  /** Where the plain line ends and the launch begins. The field solvers' ports are here. */
  readonly port: Cell['port'];
  /** Where the connector meets the board. */
  readonly edge: { readonly x: number; readonly y: number };
  /** The length of straight line that has the same delay, from the coupler's port to `port`. */
  readonly lengthMm: number;
}

export const mountsOf = ({ loads }: Pick<Cell, 'loads'>): Mount[] => loads.flatMap(({ mount }) => mount ?? []);

export function courtyardOf({ signal, ground }: Pick<ChipLands, 'signal' | 'ground'>): Rectangle {
  const lands = enclosing([signal, ground]);
  return centred(...centreOf(lands), widthOf(lands) + 2 * COURTYARD_MM, heightOf(lands) + 2 * COURTYARD_MM);
}
