/** The load on port 4: its reflection, by the field solver. */

import type { Artwork } from '../../geometry/artwork.js';
import { sectionOf, throughLine } from '../../geometry/coupler/elements.js';
import { enclosing, heightOf, type Rectangle, rectangle } from '../../geometry/shapes.js';
import { drawTermination, type LoadSite, matchOf } from '../../geometry/termination-copper.js';
import { RESISTOR_SIZES } from '../../parts/resistors/catalogue.js';
import { resistorOf } from '../../parts/resistors/choice.js';
import type { Stack } from '../../spec/board.js';
import type { Spec } from '../../spec/spec.js';
import { airImpedance } from '../../substrate/lines/hammerstad-jensen.js';
import { feedLine } from '../../substrate/lines/surroundings.js';
import { mediumOf } from '../../substrate/medium.js';
import { add, bilinear, type Complex, complex, invert, scale, sum } from '../../support/math/complex.js';
import { remember } from '../../support/math/remember.js';
import { LIGHT_SPEED_MM_S, linearSpace, round } from '../../support/math/scalar.js';
import { closeModes } from '../field/network.js';
import type { FieldOptions, FieldProblem } from '../field/problem.js';
import { solveField } from '../field/solve.js';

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
function artworkAlone(spec: Spec, site: LoadSite): Artwork {
  const [{ port, pour }, clearMm] = [site, CLEAR_HEIGHTS * spec.substrate.heightMm];
  const { signal, grounds, vias, lands, neck, extent } = drawTermination(spec, site);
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
    gaps: lands.map(({ gap }) => ({ ...moved(gap), along: 'x' })),
    port: { x, y, widthMm: port.widthMm },
    traceMm: round(Math.min(port.widthMm, heightOf(matchOf(spec).neckMm > 0 ? neck : lands[0].signal)), 5),
    pourGapMm: pour?.gapMm,
  };
}

/** Every candidate of a search has the same load, as a rule. */
const solved = remember(
  (artwork: Artwork, stack: Stack, lidMm: number | undefined, problem: Omit<FieldProblem, 'artwork' | 'medium'>) =>
    solveField({ ...problem, artwork, medium: mediumOf(stack, artwork.port.widthMm, lidMm) }),
  64,
);

/** How the resistors differ from nominal: by a share of their value, and by an inductance. */
export interface ResistorOffsets {
  readonly share?: number;
  readonly nh?: number;
}

export type LoadReflection = (frequencyHz: number, offsets?: ResistorOffsets) => Complex;

/** At the site's plane, on the spec's board or another. Without a band it holds at the design frequency alone. */
export function loadReflection(
  spec: Spec,
  site: LoadSite,
  { stack = spec.substrate, ...options }: FieldOptions & { readonly stack?: Stack } = {},
): LoadReflection {
  const { substrate, impedanceOhm, frequencyHz, lidHeightMm } = spec;
  const network = solved(artworkAlone(spec, site), stack, lidHeightMm, { impedanceOhm, frequencyHz, ...options });
  const [{ ohm, count }, ownNh] = [resistorOf(spec), resistorInductanceNh(spec)];
  const feed = feedLine(spec, site.port.widthMm, { ...stack, etchMm: (stack.etchMm ?? 0) + (options.etchMm ?? 0) });
  return (hz, { share = 0, nh = 0 } = {}) => {
    const omega = 2 * Math.PI * hz;
    const film = invert(complex(1 / (ohm * (1 + share)), omega * RESISTOR_PF * 1e-12));
    const partOhm = add(film, complex(0, omega * (ownNh + nh) * 1e-9));
    // The mean of the modes is the reflection with the mirror images left undriven.
    const reflection = scale(sum(closeModes(network, network.at(hz), Array(count).fill(partOhm))), 1 / 4);
    const back = sectionOf(feed(hz), -CLEAR_HEIGHTS * substrate.heightMm);
    return bilinear(scale(throughLine(back, scale(bilinear(reflection), 1 / impedanceOhm)), impedanceOhm));
  };
}
