import { linearSpace } from '../math/scalar.js';
import type { Spec } from '../spec/spec.js';
import type { Cell } from './cell.js';
import { grow, type Polygon, type Rectangle, rectangle, type Via } from './shapes.js';

/** Edge-launch SMA lands, from KiCad's library. They are mechanical lands, not matched launches. */
// biome-ignore format: a table
const CONNECTORS = [
  { part: 'Samtec SMA-J-P-X-ST-EM1', maker: 'Samtec', partNumber: 'SMA-J-P-H-ST-EM1', pin: [1.27, 3.6], ground: [1.35, 4.2], groundOffset: 2.825 },
  { part: 'Amphenol 132289', maker: 'Amphenol', partNumber: '132289', pin: [1.5, 5.08], ground: [1.5, 5.08], groundOffset: 4.25 },
] as const;

/** Between neighbouring connectors: a plug's nut is 9.2 mm across its corners, and a spanner needs the rest. */
const PITCH_MM = 15;

/** Lands stop this short of the routed edge. */
export const LAUNCH_SETBACK_MM = 0.1;

/** The first quadrant's run from the coupler's port to its connector. All four are mirror images, so equally long. */
export interface Launch {
  readonly part: string;
  readonly maker: string;
  readonly partNumber: string;
  /** From the port to the board's edge. */
  readonly trace: Polygon;
  /** Along the trace's centre line, from the port to the start of the pin's land. */
  readonly lengthMm: number;
  readonly pin: Rectangle;
  readonly groundLands: readonly Rectangle[];
  /** Each ground land with the strip beside it that holds its stitching vias. */
  readonly grounds: readonly Rectangle[];
  readonly vias: readonly Via[];
  readonly edge: { readonly x: number; readonly y: number };
}

export function drawLaunch({ substrate, fab }: Spec, { port }: Cell): Launch {
  const [w, h] = [port.widthMm, substrate.heightMm];
  const connector = CONNECTORS[w < CONNECTORS[1].pin[0] ? 0 : 1];
  const pinWidth = Math.max(w, connector.pin[0]);
  const run = Math.max(3 * h, w, 1.5);
  const bends = port.y < PITCH_MM / 2;
  const y = bends ? Math.max(PITCH_MM / 2, port.y + 3 * w) : port.y;
  const [left, right] = [port.x + run, port.x + run + w];
  const end = (bends ? right : port.x) + run + connector.ground[1];
  const pin = rectangle(end - connector.pin[1], y - pinWidth / 2, end, y + pinWidth / 2);

  // Douville and James's optimum mitre, held back where it would leave a throat that the fab cannot etch.
  const optimum = 2 * w * (0.52 + 0.65 * Math.exp(-1.35 * Math.max(0.25, w / h)));
  const cut = Math.min(optimum, 2 * w - Math.SQRT2 * Math.min(w, 1.05 * fab.minTraceMm));
  const start = port.x - Math.min(w, 3 * h) / 2;
  const [low, high] = [port.y - w / 2, port.y + w / 2];
  // biome-ignore format: the lower side outwards, then the upper side back
  const trace: Polygon = bends
    ? [[start, low], [right - cut, low], [right, low + cut], [right, y - w / 2], [end, y - w / 2],
       [end, y + w / 2], [left + cut, y + w / 2], [left, y + w / 2 - cut], [left, high], [start, high]]
    : [[start, low], [end, low], [end, high], [start, high]];

  const stitch = connector.ground[0] / 2 + fab.maskExpansionMm + fab.maskWebMm + fab.viaDrillMm / 2;
  const sides = [-1, 1].map((side) => {
    const middle = y + side * connector.groundOffset;
    const land = grow(rectangle(end - connector.ground[1], middle, end, middle), 0, connector.ground[0] / 2);
    const [first, last] = [land.x0 + fab.viaPadMm / 2, end - fab.edgeClearanceMm - fab.viaPadMm / 2];
    const count =
      1 + Math.floor(Math.max(0, last - first) / Math.max(1, fab.viaDrillMm + fab.holeToHoleMm, fab.viaPadMm));
    return {
      land,
      copper: rectangle(land.x0, side > 0 ? land.y0 : land.y1, end, middle + side * (stitch + fab.viaPadMm / 2)),
      vias: linearSpace(first, last, count).map((x) => ({ x, y: middle + side * stitch, drillMm: fab.viaDrillMm })),
    };
  });
  return {
    part: connector.part,
    maker: connector.maker,
    partNumber: connector.partNumber,
    trace,
    lengthMm: pin.x0 - port.x + y - port.y,
    pin,
    groundLands: sides.map(({ land }) => land),
    grounds: sides.map(({ copper }) => copper),
    vias: sides.flatMap(({ vias }) => vias),
    edge: { x: end + LAUNCH_SETBACK_MM, y },
  };
}
