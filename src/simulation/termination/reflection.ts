/** The load on port 4: its reflection, and the match that makes that least. */

import type { Artwork } from '../../geometry/artwork.js';
import type { Cell } from '../../geometry/cell.js';
import { enclosing, heightOf, type Rectangle, rectangle } from '../../geometry/shapes.js';
import {
  drawTermination,
  type LoadSite,
  loadSiteOf,
  longestMatchOf,
  type Match,
  matchOf,
} from '../../geometry/termination-copper.js';
import { drawRun } from '../../geometry/test-board/run.js';
import { RESISTOR_SIZES } from '../../parts/resistors/catalogue.js';
import { resistorOf } from '../../parts/resistors/choice.js';
import type { Stack } from '../../spec/board.js';
import type { Spec } from '../../spec/spec.js';
import { airImpedance } from '../../substrate/lines/hammerstad-jensen.js';
import { feedLine } from '../../substrate/lines/surroundings.js';
import { mediumOf } from '../../substrate/medium.js';
import {
  add,
  type Complex,
  complex,
  divide,
  invert,
  magnitude,
  multiply,
  polar,
  scale,
  subtract,
  sum,
} from '../../support/math/complex.js';
import { remember } from '../../support/math/remember.js';
import { clamp, LIGHT_SPEED_MM_S, leastBy, linearSpace, round } from '../../support/math/scalar.js';
import { closeModes } from '../field/network.js';
import { solveField } from '../field/solve.js';

export type Reflection = (frequencyHz: number) => Complex;

/** Across the resistor. Vishay's technical note on the frequency response of chip resistors has this for an 0402 and an 0603. */
export const RESISTOR_PF = 0.04;

/** The most by which the reflection differs from openEMS's, for an 0603 on 1.6 mm FR-4 at 2.45 GHz. A test holds it. */
export const OPENEMS_DIFFERENCE = 0.05;

/** What the resistor has beyond a flat strip on the board, because its film lies on top of its body. */
export function resistorInductanceNh(spec: Spec): number {
  const [{ lengthMm, widthMm, heightMm }, h] = [RESISTOR_SIZES[resistorOf(spec).size], spec.substrate.heightMm];
  return (1e9 * lengthMm * (airImpedance(widthMm / (h + heightMm)) - airImpedance(widthMm / h))) / LIGHT_SPEED_MM_S;
}

/** The plain feed before the load, and the load's distance from the solver's mirror planes, in substrate heights. */
const CLEAR_HEIGHTS = 3;

/** The load alone, turned so that its feed runs towards +x. Wherever it lies on the board, it lies in one place here. */
function artworkAlone(spec: Spec, site: LoadSite, match: Match): Artwork {
  const [{ port, pour }, clearMm] = [site, CLEAR_HEIGHTS * spec.substrate.heightMm];
  const { signal, grounds, vias, lands, extent } = drawTermination(spec, site, match);
  const [portX, half] = [port.x - clearMm, port.widthMm / 2];
  const sides = pour ? [1, -1].filter((side) => port.y + side * (half + pour.gapMm) >= pour.leastPitchMm) : [];
  const rims = sides.flatMap((side) => {
    if (!pour) return [];
    const [near, fromX] = [port.y + side * (half + pour.gapMm), portX - pour.overhangMm];
    const [inset, spanMm] = [spec.fab.viaPadMm / 2, pour.endX - fromX];
    const xs = linearSpace(
      fromX + inset,
      pour.endX - inset,
      1 + Math.ceil(spanMm / Math.max(pour.pitchMm, 2 * pour.leastPitchMm)),
    );
    const stitches = xs.map((x) => ({ x, y: near + side * inset, drillMm: spec.fab.viaDrillMm }));
    return { copper: rectangle(fromX, near, pour.endX, near + side * pour.rimMm), stitches };
  });
  const copper = [
    rectangle(portX, port.y - half, port.x, port.y + half),
    ...signal,
    ...grounds,
    ...rims.map((rim) => rim.copper),
  ];
  const { y0 } = enclosing(copper);
  const at = (x: number, y: number) => [round(extent.x1 + clearMm - x, 5), round(y - y0 + clearMm, 5)] as const;
  const moved = (r: Rectangle) => rectangle(...at(r.x0, r.y0), ...at(r.x1, r.y1));
  const [x, y] = at(portX, port.y);
  return {
    copper: copper.map(moved),
    vias: [...vias, ...rims.flatMap(({ stitches }) => stitches)].map((via) => {
      const [viaX, viaY] = at(via.x, via.y);
      return { ...via, x: viaX, y: viaY };
    }),
    gaps: [{ ...moved(lands.gap), along: 'x' }],
    port: { x, y, widthMm: port.widthMm },
    traceMm: round(Math.min(port.widthMm, heightOf(signal[match.neckMm > 0 ? 2 : 3])), 5),
    pourGapMm: pour?.gapMm,
  };
}

/** Every candidate of a search has the same load, as a rule. */
const solved = remember(
  (
    artwork: Artwork,
    stack: Stack,
    impedanceOhm: number,
    frequencyHz: number,
    lidMm?: number,
    bandHz?: readonly [number, number],
  ) => solveField({ artwork, medium: mediumOf(stack, artwork.port.widthMm, lidMm), impedanceOhm, frequencyHz, bandHz }),
  16,
);

/** By the field solver, at the site's plane. Without a band it holds at the design frequency alone. */
export function loadReflection(
  spec: Spec,
  site: LoadSite,
  bandHz?: readonly [number, number],
  match = matchOf(spec),
): Reflection {
  const { substrate, impedanceOhm, frequencyHz, lidHeightMm } = spec;
  const network = solved(artworkAlone(spec, site, match), substrate, impedanceOhm, frequencyHz, lidHeightMm, bandHz);
  const [{ ohm }, nanohenries, feed] = [
    resistorOf(spec),
    resistorInductanceNh(spec),
    feedLine(spec, site.port.widthMm),
  ];
  return (hz) => {
    const omega = 2 * Math.PI * hz;
    const partOhm = add(invert(complex(1 / ohm, omega * RESISTOR_PF * 1e-12)), complex(0, omega * nanohenries * 1e-9));
    // The mean of the modes is the reflection with the mirror images left undriven.
    const reflection = scale(sum(closeModes(network, network.at(hz), [partOhm])), 1 / 4);
    return multiply(reflection, polar(1, (4 * Math.PI * CLEAR_HEIGHTS * substrate.heightMm) / feed(hz).wavelengthMm));
  };
}

/** A load that reflects less than this, −35 dB, is left as it is: the resistor's own tolerance is then as large. */
const GOOD_ENOUGH = 0.018;
const MATCH_GRID_MM = 0.05;

/** The spec with the stub or the neck that makes the load reflect least at the design frequency, unless it states one. */
export function withMatchedLoad(spec: Spec, cell: Cell): Spec {
  const { termination, frequencyHz, fab } = spec;
  if (!termination || termination.stubMm !== undefined || termination.neckMm !== undefined) return spec;
  const site = loadSiteOf(cell, drawRun(spec, cell));
  const tried = (match: Match) => ({ match, reflection: loadReflection(spec, site, undefined, match)(frequencyHz) });
  const [plain, longest] = [tried({ stubMm: 0, neckMm: 0 }), longestMatchOf(spec)];

  /** Secant steps along one length, each to the point of the last chord that is nearest a perfect match. */
  const along = (key: keyof Match) => {
    const trials = [plain];
    for (let mm = Math.max(fab.minSpaceMm, longest[key] / 3); trials.length < 4; ) {
      const onGrid = mm < fab.minSpaceMm ? 0 : round(Math.ceil(mm / MATCH_GRID_MM - 1e-6) * MATCH_GRID_MM, 2);
      const match = { ...plain.match, [key]: longest[key] < fab.minSpaceMm ? 0 : Math.min(onGrid, longest[key]) };
      if (trials.some((trial) => trial.match[key] === match[key])) break;
      const [before, now] = [trials[trials.length - 1], tried(match)];
      const share = divide(now.reflection, subtract(now.reflection, before.reflection)).re;
      mm = clamp(match[key] - share * (match[key] - before.match[key]), 0, longest[key]);
      trials.push(now);
    }
    return trials;
  };
  const best = (trials: (typeof plain)[]) => leastBy(trials, ({ reflection }) => magnitude(reflection));
  const stub = magnitude(plain.reflection) < GOOD_ENOUGH ? undefined : best(along('stubMm'));
  const { match } = !stub ? plain : stub === plain ? best(along('neckMm')) : stub;
  return { ...spec, termination: { ...termination, ...match } };
}
