import { type ConnectorType, connectorOf, type LaunchSizes, legLandsMm } from '../../spec/presets/connectors.js';
import type { Spec } from '../../spec/spec.js';
import { upToGrid } from '../../substrate/textbook.js';
import { bisect, linearSpace } from '../../support/math/scalar.js';
import { upToTenth } from '../board/border.js';
import type { PourRules } from '../cell.js';
import { loopsOf, type Region, regionOf, without } from '../polygons.js';
import {
  enclosing,
  mirror,
  mirrorPolygon,
  type Point,
  type Polygon,
  type Rectangle,
  rectangle,
  type Via,
} from '../shapes.js';
import { terminationLengthMm } from '../termination-copper.js';
import { launchSizesOf, viaRowsMm, viaStandOffMm, widestLandMm } from './launch-match.js';

/** Lands stop this short of the routed edge. */
export const LAUNCH_SETBACK_MM = 0.1;

/** The depth of the bare strip along the edge, where solder joins the flange to the ground. */
const FILLET_MM = 0.6;

/** Where a connector meets a line that comes along +x. */
export interface Launch {
  readonly connector: ConnectorType;
  readonly sizes: LaunchSizes;
  /** On the pin's axis. */
  readonly edge: { readonly x: number; readonly y: number };
  /** Where the run ends. */
  readonly startX: number;
  /** Where the line starts to narrow. It is past `startX` only where a resistor needs a longer board. */
  readonly taperX: number;
  /** From just before there, so that the two overlap, to the edge: a taper, and the pin's land. */
  readonly trace: Polygon;
  /** The narrowest gap between that and the ground, past the end of any pour. */
  readonly gapMm: number;
  readonly pin: Rectangle;
  /** Under each leg, then along the flange on each side. */
  readonly groundLands: readonly Rectangle[];
  /** The grounded copper on each side. */
  readonly grounds: readonly Rectangle[];
  readonly vias: readonly Via[];
  /** What is cut from every ground plane. */
  readonly cutOut?: Polygon;
}

/** From the edge to where the line starts to narrow. One wider than any land does so before it comes between the grounds. */
function taperedMm(spec: Spec, lineWidthMm: number): number {
  const connector = connectorOf(spec);
  return LAUNCH_SETBACK_MM + connector.groundLands.lengthMm + Math.max(0, lineWidthMm - widestLandMm(connector)) / 2;
}

/** From the edge to the end of the run. A resistor in place of one launch may need more room than the others. */
export function launchLengthMm(spec: Spec, lineWidthMm: number): number {
  const loadMm = spec.termination ? terminationLengthMm(spec, lineWidthMm) + spec.fab.edgeClearanceMm : 0;
  return Math.max(taperedMm(spec, lineWidthMm), upToTenth(loadMm));
}

export function drawLaunch(spec: Spec, edge: Launch['edge'], lineWidthMm: number, pour?: PourRules): Launch {
  const { fab } = spec;
  const [connector, sizes] = [connectorOf(spec), launchSizesOf(spec)];
  const { groundLands, pin, coax } = connector;
  const { y } = edge;
  const [end, startX] = [edge.x - LAUNCH_SETBACK_MM, edge.x - launchLengthMm(spec, lineWidthMm)];
  const [groundX, land, line] = [end - groundLands.lengthMm, sizes.landWidthMm / 2, lineWidthMm / 2];
  const [ground, taperX] = [land + sizes.groundGapMm, edge.x - taperedMm(spec, lineWidthMm)];
  const landX = lineWidthMm > widestLandMm(connector) ? groundX : end - pin.lengthMm - 0.2;
  /** A shape that is its own mirror image in the pin's axis, from its lower side. */
  const about = (side: readonly Point[]): Polygon => [
    ...side.map(([x, half]): Point => [x, y - half]),
    ...side.map(([x, half]): Point => [x, y + half]).reverse(),
  ];
  const bothSides = (x0: number, inner: number, outer: number) =>
    [-1, 1].map((side) => rectangle(x0, y + side * inner, end, y + side * outer));

  const legs = legLandsMm(connector);
  const fillet = Math.max(ground, coax.outerMm / 2, sizes.cutOutMm / 2);
  const rows = viaRowsMm(fab, connector, sizes);
  const first = groundX + fab.viaPadMm / 2;
  const last = Math.min(edge.x - fab.edgeClearanceMm - fab.viaPadMm / 2, end - FILLET_MM - viaStandOffMm(fab));
  const pitch = Math.max(1, fab.viaDrillMm + fab.holeToHoleMm, fab.viaPadMm);
  const columns = linearSpace(first, last, 1 + Math.floor(Math.max(0, last - first) / pitch));
  const outer = Math.max(...rows) + fab.viaPadMm / 2;
  /** A bar across the end of each rim, a strip from there to the edge, and the launch's own ground, as wide as they are. */
  const tiesTo = ({ gapMm, rimMm }: PourRules) => {
    const [backX, inner] = [startX - rimMm, line + gapMm];
    const far = Math.max(outer, inner + rimMm);
    const bars = bothSides(backX, inner, far).map((bar) => ({ ...bar, x1: taperX }));
    return [...bars, ...bothSides(backX, Math.max(ground, inner), far), ...bothSides(groundX, ground, far)];
  };
  /** Along both edges of the pour, where the line runs on before it narrows. */
  const stitches = ({ gapMm, rimMm, pitchMm, leastPitchMm }: PourRules) => {
    const count = Math.ceil((taperX - startX - 2 * leastPitchMm) / Math.max(pitchMm, 2 * leastPitchMm));
    const xs = linearSpace(taperX - leastPitchMm, startX + leastPitchMm, Math.max(0, count));
    const [near, far] = [line + gapMm + fab.viaPadMm / 2, Math.max(outer, line + gapMm + rimMm) - fab.viaPadMm / 2];
    const offsets = far - near < leastPitchMm ? [near, -near] : [near, -near, far, -far];
    return offsets.flatMap((mm) => xs.map((x) => ({ x, y: y + mm, drillMm: fab.viaDrillMm })));
  };
  /** From the corner of the pour, where its rim ends, to a taper that starts this far on. */
  const pastPourMm = (delayMm: number) => {
    const [runMm, riseMm] = [landX - taperX - delayMm, land - line];
    if (!pour || riseMm <= 0) return Infinity;
    return Math.min(
      Math.hypot(delayMm, pour.gapMm),
      (pour.gapMm * runMm + delayMm * riseMm) / Math.hypot(runMm, riseMm),
    );
  };
  const isClear = (delayMm: number) => pastPourMm(delayMm) >= fab.minSpaceMm;
  const delayMm = isClear(0) ? 0 : upToGrid(bisect(isClear, fab.minSpaceMm, 0, 20));
  const slot = sizes.cutOutMm / 2;
  return {
    connector,
    sizes,
    edge,
    startX,
    taperX,
    // biome-ignore format: a list of corners
    trace: about([[startX - 0.1, line], [taperX + delayMm, line], [landX, land], [end, land]]),
    gapMm: Math.min(sizes.groundGapMm, pastPourMm(delayMm)),
    pin: rectangle(landX, y - land, end, y + land),
    groundLands: [
      ...bothSides(groundX, legs, legs + groundLands.widthMm),
      ...(legs - fillet > fab.maskWebMm ? bothSides(end - FILLET_MM, fillet, legs) : []),
    ],
    grounds: pour ? tiesTo(pour) : bothSides(groundX, ground, outer),
    vias: [
      ...rows.flatMap((row) =>
        [-1, 1].flatMap((side) => columns.map((x) => ({ x, y: y + side * row, drillMm: fab.viaDrillMm }))),
      ),
      ...(pour ? stitches(pour) : []),
    ],
    // biome-ignore format: a list of corners
    ...(slot > 0 && { cutOut: about([[taperX, Math.min(slot, Math.max(line, fab.minSpaceMm / 2))], [landX, slot], [edge.x, slot]]) }),
  };
}

export const landsOfLaunch = ({ pin, groundLands }: Launch): Rectangle[] => [pin, ...groundLands];

/** A ground plane, carried out to the edge under each image of a launch and less its cut-out. */
export const planeUnder = (plane: Region, { grounds, cutOut }: Launch, images: readonly Point[]): Region =>
  without(
    regionOf([...loopsOf(plane), ...images.map((image) => mirror(enclosing(grounds), image))]),
    regionOf(cutOut ? images.map((image) => mirrorPolygon(cutOut, image)) : []),
  );
