import type { Fab } from '../../spec/board.js';
import { type ConnectorType, connectorOf, type LaunchSizes, legLandsMm } from '../../spec/presets/connectors.js';
import type { Spec } from '../../spec/spec.js';
import { pliesOf } from '../../spec/stack-up.js';
import { clamp, round } from '../../support/math/scalar.js';
import { sectionImpedanceOhm } from './launch-section.js';

/** A land any wider would face the connector's flange and not its insulator. */
export const widestLandMm = ({ coax }: ConnectorType): number => 0.56 * coax.outerMm;

/** From a land's edge to the centre of a via that its solder cannot reach. */
export const viaStandOffMm = (fab: Fab): number => fab.maskExpansionMm + fab.maskWebMm + fab.viaDrillMm / 2;

/** From the pin's axis to each row of vias: along the gap where there is room, and outside the legs. */
export function viaRowsMm(fab: Fab, connector: ConnectorType, sizes: LaunchSizes): number[] {
  const inner = Math.max(sizes.landWidthMm / 2 + sizes.groundGapMm, sizes.cutOutMm / 2) + fab.viaPadMm / 2;
  const outer = legLandsMm(connector) + connector.groundLands.widthMm + viaStandOffMm(fab);
  return inner + viaStandOffMm(fab) <= legLandsMm(connector) ? [inner, outer] : [outer];
}

/** Of the line that the pin, its land and the grounds make. */
export function launchImpedanceOhm(spec: Spec, sizes: LaunchSizes): number {
  const connector = connectorOf(spec);
  const plies = pliesOf(spec.substrate).slice(1, -1);
  const depthOf = (ply: number) => plies.slice(0, ply + 1).reduce((total, { thicknessMm }) => total + thicknessMm, 0);
  return sectionImpedanceOhm({
    permittivity: spec.substrate.permittivity,
    planeDepthsMm: plies.flatMap(({ kind }, ply) => (kind === 'copper' ? [] : [depthOf(ply)])),
    pinRadiusMm: Math.min(connector.pin.diameterMm, 0.95 * sizes.landWidthMm) / 2,
    landMm: sizes.landWidthMm / 2,
    groundMm: sizes.landWidthMm / 2 + sizes.groundGapMm,
    planeMm: sizes.cutOutMm / 2,
    viasMm: viaRowsMm(spec.fab, connector, sizes)[0],
    leg: { innerMm: connector.legs.offsetMm - connector.legs.sideMm / 2, sideMm: connector.legs.sideMm },
  });
}

/** Every design on one board has the same launch. */
const known = new Map<string, LaunchSizes>();

export function launchSizesOf(spec: Spec): LaunchSizes {
  const key = JSON.stringify([spec.substrate, spec.fab, spec.connector, spec.launch]);
  const sizes = known.get(key) ?? match(spec);
  if (known.size > 16) known.clear();
  known.set(key, sizes);
  return sizes;
}

/**
 * Gives the line under the pin the connector's impedance. The grounds stay near the rim of the connector's insulator,
 * where its return current arrives, and the land's width does the matching. Where even the narrowest land is too
 * wide for so thin a dielectric, the planes under it are cut away. Where the widest is too narrow, the grounds close in.
 */
function match(spec: Spec): LaunchSizes {
  const connector = connectorOf(spec);
  const { fab, launch: pinned = {} } = spec;
  const narrowest = Math.max(connector.pin.landMm, fab.minTraceMm);
  const leastGap = Math.max(fab.minSpaceMm, fab.maskExpansionMm + fab.maskWebMm);
  const roomMm = legLandsMm(connector);
  const sized = (free: Partial<LaunchSizes>): LaunchSizes => {
    const { landWidthMm = narrowest, cutOutMm = 0, groundGapMm: gap } = { ...free, ...pinned };
    const toRim = Math.max(leastGap, (connector.coax.outerMm - landWidthMm) / 2);
    return { landWidthMm, groundGapMm: Math.max(0.01, Math.min(gap ?? toRim, roomMm - landWidthMm / 2)), cutOutMm };
  };
  const excess = (free: Partial<LaunchSizes>) => launchImpedanceOhm(spec, sized(free)) - connector.impedanceOhm;
  const solved = (key: keyof LaunchSizes, low: number, high: number, rest: Partial<LaunchSizes> = {}) =>
    key in pinned
      ? rest
      : {
          ...rest,
          [key]: round(
            rootOf((mm) => excess({ ...rest, [key]: mm }), low, high),
            2,
          ),
        };

  const free = () => {
    if (excess({}) < 0) return solved('cutOutMm', 0, 2 * (roomMm - fab.viaPadMm));
    const wide = { landWidthMm: round(Math.max(narrowest, widestLandMm(connector)), 2) };
    if (excess(wide) < 0) return solved('landWidthMm', narrowest, wide.landWidthMm);
    return solved('groundGapMm', leastGap, sized(wide).groundGapMm, wide);
  };
  const sizes = sized(Object.keys(pinned).length === 3 ? {} : free());
  return {
    landWidthMm: pinned.landWidthMm ?? Math.max(narrowest, sizes.landWidthMm),
    groundGapMm: round(pinned.groundGapMm ? sizes.groundGapMm : Math.max(leastGap, sizes.groundGapMm), 6),
    cutOutMm: pinned.cutOutMm ?? (sizes.cutOutMm < fab.minSpaceMm ? 0 : sizes.cutOutMm),
  };
}

/** False position with the Illinois step; the nearer end if the function keeps its sign. */
function rootOf(error: (mm: number) => number, low: number, high: number): number {
  let [a, b, atA, atB] = [low, high, error(low), error(high)];
  if (atA * atB > 0) return Math.abs(atA) < Math.abs(atB) ? a : b;
  for (let step = 0; step < 12 && Math.abs(atB) > 0.05; step++) {
    const next = clamp(b - (atB * (b - a)) / (atB - atA), low, high);
    const atNext = error(next);
    [a, atA] = atNext * atB < 0 ? [b, atB] : [a, atA / 2];
    [b, atB] = [next, atNext];
  }
  return b;
}
