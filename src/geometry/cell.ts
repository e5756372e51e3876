import { PACKAGES } from '../spec/packages.js';
import type { ChipLoading, Dimensions, Placement, Spec } from '../spec/spec.js';
import { centred, centreOf, enclosing, heightOf, type Rectangle, rectangle, type Via, widthOf } from './shapes.js';

/** The first quadrant of a coupler's top copper: all that the field solver needs. */
export interface Quadrant {
  readonly copper: readonly Rectangle[];
  readonly vias: readonly Via[];
  /** The bare rectangle between a capacitor's pads. Its current runs along y. */
  readonly gap?: Rectangle;
  readonly port: { readonly x: number; readonly y: number; readonly widthMm: number };
}

export interface ChipLands {
  readonly signal: Rectangle;
  readonly ground: Rectangle;
  /** The copper that joins the ground land to its vias. */
  readonly island: Rectangle;
}

/** The quadrant with its features named. */
export interface Cell extends Quadrant {
  /** The part of `copper` that is joined to the ports. */
  readonly signal: readonly Rectangle[];
  readonly lands?: ChipLands;
  readonly stub?: { readonly neck: Rectangle; readonly patch: Rectangle };
  /** Of the whole coupler: ring, pads, stubs and via lands, without the feeds. */
  readonly extent: Rectangle;
  /** How much shorter each arm could be before features meet their mirror images; negative when they already do. */
  readonly spareMm: { readonly series: number; readonly shunt: number };
}

/** What a load adds to the corner, and how near it comes to each mirror plane. */
interface Load extends Pick<Cell, 'signal' | 'vias' | 'gap' | 'lands' | 'stub'> {
  readonly roomX: number;
  readonly roomY: number;
}

/** Feeds run this many substrate heights past the coupler, so that the ports see a plain line. */
const FEED_HEIGHTS = 3;

export function drawCell(spec: Spec, d: Dimensions): Cell {
  const [x, y] = [d.seriesLengthMm / 2, d.shuntLengthMm / 2];
  const [right, top] = [x + d.shuntWidthMm / 2, y + d.seriesWidthMm / 2];
  const ring = [rectangle(0, y - d.seriesWidthMm / 2, right, top), rectangle(x - d.shuntWidthMm / 2, 0, right, top)];
  const { roomX, roomY, ...load } = drawLoad(spec, d);
  const island = load.lands ? [load.lands.island] : [];
  const reach = enclosing([...ring, ...load.signal, ...island]);

  const clear = Math.ceil((reach.x1 + FEED_HEIGHTS * spec.substrate.heightMm) * 1000) / 1000;
  const port = { x: d.feedLengthMm > 0 ? x + d.feedLengthMm : clear, y, widthMm: d.feedWidthMm };
  const feed = rectangle(x - d.shuntWidthMm / 2, y - d.feedWidthMm / 2, port.x, y + d.feedWidthMm / 2);
  const signal = [...ring, feed, ...load.signal];
  const half = clearance(spec) / 2;
  return {
    ...load,
    signal,
    copper: [...signal, ...island],
    port,
    extent: rectangle(-reach.x1, -reach.y1, reach.x1, reach.y1),
    spareMm: {
      series: 2 * Math.min(roomX, feed.x0 - half),
      shunt: 2 * Math.min(roomY, y - junctionHalfHeight(d) - half),
    },
  };
}

/** The least gap that is drawn. Thick copper needs more than the fab's bare limit. */
const clearance = ({ fab, substrate }: Spec): number => Math.max(fab.minSpaceMm, 3 * substrate.copperMm);

const junctionHalfHeight = (d: Dimensions): number => Math.max(d.feedWidthMm, d.seriesWidthMm) / 2;

function drawLoad(spec: Spec, d: Dimensions): Load {
  const { loading } = spec;
  if (loading.type === 'chip') return drawChip(spec, loading, d);
  if (loading.type === 'stub') return drawStub(spec, loading.placement ?? 'outside', d);
  return { signal: [], vias: [], roomX: Infinity, roomY: Infinity };
}

/**
 * Inductance under the capacitor costs bandwidth that tuning cannot win back. So the signal land is sunk into the
 * line it loads, and the ground land has a via on each side, as near as a mask dam between them allows.
 */
function drawChip(spec: Spec, loading: ChipLoading, d: Dimensions): Load {
  const { fab } = spec;
  const { gapMm, padLengthMm, padWidthMm } = PACKAGES[loading.package];
  const viaOffset = padWidthMm / 2 + fab.maskExpansionMm + fab.maskWebMm + fab.viaDrillMm / 2;
  const islandWidth = 2 * viaOffset + fab.viaPadMm;
  const islandHeight = Math.max(padLengthMm, fab.viaPadMm);
  const inner = (d.seriesLengthMm - d.shuntWidthMm) / 2;
  const y = d.shuntLengthMm / 2;

  const outside = loading.placement === 'outside';
  const way = outside ? 1 : -1;
  const x = outside
    ? Math.max(d.seriesLengthMm / 2, inner + padWidthMm / 2)
    : inner - Math.max(clearance(spec), gapMm) - islandWidth / 2;
  const sunk = outside
    ? Math.max(junctionHalfHeight(d), padLengthMm - d.feedWidthMm / 2)
    : Math.max(d.seriesWidthMm / 2, padLengthMm - d.seriesWidthMm / 2);
  const tip = sunk + d.padExtensionMm;
  const span = (from: number, to: number, width: number) =>
    rectangle(x - width / 2, y + way * from, x + width / 2, y + way * to);

  const island = span(tip + gapMm, tip + gapMm + islandHeight, islandWidth);
  const margin = Math.max(clearance(spec), fab.holeToHoleMm - fab.viaPadMm + fab.viaDrillMm) / 2;
  return {
    signal: [span(Math.min(0, sunk - padLengthMm), tip, padWidthMm)],
    vias: [-1, 1].map((side) => ({ x: x + side * viaOffset, y: centreOf(island)[1], drillMm: fab.viaDrillMm })),
    gap: span(tip, tip + gapMm, padWidthMm),
    lands: {
      signal: span(tip - padLengthMm, tip, padWidthMm),
      ground: span(tip + gapMm, tip + gapMm + padLengthMm, padWidthMm),
      island,
    },
    roomX: island.x0 - margin,
    // Inside, two parts face each other across the x axis and need room for their courtyards.
    roomY: island.y0 - Math.max(margin, COURTYARD_MM),
  };
}

/** A neck from the corner to a patch that is as wide as the ring allows, a substrate height clear of its neighbours. */
function drawStub(spec: Spec, placement: Placement, d: Dimensions): Load {
  const space = Math.max(clearance(spec), spec.substrate.heightMm);
  const inner = (d.seriesLengthMm - d.shuntWidthMm) / 2;
  const y = d.shuntLengthMm / 2;
  if (placement === 'outside') {
    const start = y + junctionHalfHeight(d) + space;
    const right = inner + Math.max(d.shuntWidthMm, d.feedWidthMm);
    const patch = rectangle(Math.min(space / 2, inner), start, right, start + d.stubLengthMm);
    const neck = rectangle(inner, y, right, patch.y1);
    return { signal: [neck, patch], stub: { neck, patch }, vias: [], roomX: Infinity, roomY: Infinity };
  }
  const throat = Math.max(spec.fab.minTraceMm, Math.min(d.shuntWidthMm, d.stubLengthMm));
  const [right, start] = [inner - space, y - d.seriesWidthMm / 2 - space];
  const patch = rectangle(Math.min(space / 2, right - throat), start - d.stubLengthMm, right, start);
  const neck = rectangle(right - throat, start - throat, d.seriesLengthMm / 2, y);
  return {
    signal: [neck, patch],
    stub: { neck, patch },
    vias: [],
    roomX: neck.x0 - space / 2,
    roomY: patch.y0 - space / 2,
  };
}

/** IPC-7351's least courtyard excess. */
const COURTYARD_MM = 0.1;

export function courtyardOf({ signal, ground }: Pick<ChipLands, 'signal' | 'ground'>): Rectangle {
  const lands = enclosing([signal, ground]);
  return centred(...centreOf(lands), widthOf(lands) + 2 * COURTYARD_MM, heightOf(lands) + 2 * COURTYARD_MM);
}
