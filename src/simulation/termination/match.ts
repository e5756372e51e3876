/** How many resistors make the load, and the stub and the neck that match them. */

import { sectionOf, throughLine } from '../../geometry/coupler/elements.js';
import { pourRulesOf } from '../../geometry/pour.js';
import { centreOf, heightOf, widthOf } from '../../geometry/shapes.js';
import type { LoadSite, Match } from '../../geometry/termination-copper.js';
import { drawTermination } from '../../geometry/termination-copper.js';
import { describeWrongValue, resistorOf } from '../../parts/resistors/choice.js';
import type { Spec } from '../../spec/spec.js';
import { heldLimitsOf, judgesLoss } from '../../spec/spec.js';
import { yieldCriteriaOf } from '../../spec/yield-demand.js';
import type { Microstrip } from '../../substrate/lines/microstrip.js';
import { feedLine, matchedFeed } from '../../substrate/lines/surroundings.js';
import { toGrid } from '../../substrate/textbook.js';
import type { Problem } from '../../support/errors.js';
import { attempt, DesignError } from '../../support/errors.js';
import { fixed } from '../../support/format.js';
import type { Complex } from '../../support/math/complex.js';
import { add, bilinear, magnitude, scale, subtract, ZERO } from '../../support/math/complex.js';
import { leastBy, linearSpace, round } from '../../support/math/scalar.js';
import { strongEnoughLoads } from './dissipation.js';
import { loadReflection } from './reflection.js';
import { terminationAt } from './termination.js';

/** Under this, −35 dB, a match is left as it is: the resistor's own tolerance reflects about as much. */
const MATCHED = 0.018;
/** The outputs see half of the load's reflection, so this takes a fifth of a 20 dB limit. A load under it needs no more parts. */
const GOOD_OVER_BAND = 0.04;
const GRID_MM = 0.05;
/** Past a sixth of a wavelength or this, a stub or a neck costs more room and bandwidth than it is worth. */
const LONGEST_MM = 8;
/** Of two matches, the shorter is taken unless the other reflects this much less for each wavelength more. */
const PER_WAVELENGTH = 0.1;
const MOST_SOLUTIONS = 6;

interface Trial {
  readonly match: Match;
  readonly reflection: Complex;
}

/** The reflection with any match, from plain lines and a trial: its own match is taken off, and the other put on. */
function matchModel(spec: Spec, site: LoadSite, known: Trial): (match: Match) => Complex {
  const [{ frequencyHz: f0, impedanceOhm: z0 }, { port }] = [spec, site];
  const { stub, neck } = drawTermination(spec, site);
  const [feed, stubLine, neckLine] = [port.widthMm, widthOf(stub), heightOf(neck)].map((mm) => feedLine(spec, mm)(f0));
  const through = (line: Microstrip, mm: number, admittance: Complex) => throughLine(sectionOf(line, mm), admittance);
  // A load that has moved outwards is reached along the root of its stub.
  const [reachMm, asideMm] = [centreOf(stub)[0] - port.x, centreOf(neck)[1] - port.y];
  const atStub = through(stubLine, -asideMm, through(feed, -reachMm, scale(bilinear(known.reflection), 1 / z0)));
  const atLands = through(neckLine, -known.match.neckMm, subtract(atStub, through(stubLine, known.match.stubMm, ZERO)));
  return ({ stubMm, neckMm }) => {
    const both = add(through(neckLine, neckMm, atLands), through(stubLine, stubMm, ZERO));
    return bilinear(scale(through(feed, reachMm, through(stubLine, asideMm, both)), z0));
  };
}

const withMatch = (spec: Spec, match: Match): Spec => ({
  ...spec,
  termination: { ...spec.termination, ...match },
});

/** The spec with the stub and the neck that make the load reflect least at the design frequency, unless it states them. */
function withMatchedLoad(spec: Spec, site: LoadSite): Spec {
  const { termination, frequencyHz, fab } = spec;
  if (!termination || (termination.stubMm ?? termination.neckMm) !== undefined) return spec;
  // A match cancels the parasitics. It does not hide a part of the wrong value behind a transformer.
  const { ohm, count } = resistorOf(spec);
  const share = describeWrongValue(spec) ? (count * spec.impedanceOhm) / ohm - 1 : 0;
  const tried = (match: Match) => ({
    match,
    reflection: loadReflection(withMatch(spec, match), site)(frequencyHz, { share }),
  });
  const trials = [tried({ stubMm: 0, neckMm: 0 })];
  const { wavelengthMm } = feedLine(spec, site.port.widthMm)(frequencyHz);
  const cost = ({ stubMm, neckMm }: Match, reflection: Complex) =>
    magnitude(reflection) + (PER_WAVELENGTH * (stubMm + neckMm)) / wavelengthMm;
  const best = () => leastBy(trials, ({ match, reflection }) => cost(match, reflection));
  // Each is absent, or long enough to be etched.
  const steps = Math.floor(Math.min(LONGEST_MM, wavelengthMm / 6) / GRID_MM);
  const lengths = linearSpace(0, steps * GRID_MM, steps + 1)
    .map((mm) => round(mm, 2))
    .filter((mm) => mm === 0 || mm >= fab.minSpaceMm);
  const allowed = lengths.flatMap((stubMm) => lengths.map((neckMm) => ({ stubMm, neckMm })));
  while (trials.length < MOST_SOLUTIONS && magnitude(best().reflection) > MATCHED) {
    const model = matchModel(spec, site, trials[trials.length - 1]);
    const next = leastBy(allowed, (match) => cost(match, model(match)));
    if (trials.some(({ match }) => match.stubMm === next.stubMm && match.neckMm === next.neckMm)) break;
    trials.push(tried(next));
  }
  return withMatch(spec, best().match);
}

/** Beyond the port of a coupler that is yet to be drawn, where the load has all the room that it needs. */
export function usualSiteOf(spec: Spec): LoadSite {
  const [widthMm, pour] = [spec.fixed.feedWidthMm ?? toGrid(matchedFeed(spec).widthMm), pourRulesOf(spec)];
  const endX = spec.connectors === 'none' ? (pour?.overhangMm ?? 0) : 0;
  return { port: { x: 0, y: 100, widthMm }, pour: pour && { ...pour, endX } };
}

/** At its worst at the ends of the band in which the yield is counted. */
function worstReflection(spec: Spec, site: LoadSite): number {
  const [{ startHz, stopHz }, { own }] = [yieldCriteriaOf(spec), terminationAt(spec, site)];
  return Math.max(magnitude(own(startHz)), magnitude(own(stopHz)));
}

/** The spec with its load matched at a site: the fewest resistors that make a good load over the band, or else the best. */
export function withChosenLoad(spec: Spec, site: LoadSite): Spec {
  const [first = spec, ...others] = strongEnoughLoads(spec);
  const rated = (option: Spec) => {
    const matched = withMatchedLoad(option, site);
    return { matched, worst: worstReflection(matched, site) };
  };
  let best = rated(first);
  for (const other of others) {
    const next = best.worst > GOOD_OVER_BAND ? attempt(() => rated(other)) : best;
    // Where more parts are no better, it is their lands that reflect, and still more would be worse.
    if (next instanceof DesignError || next.worst >= best.worst) break;
    best = next;
  }
  return best.matched;
}

/** What a load has, and why, if its value is wrong. */
export const loadProblem = (spec: Spec, returnLossDb: number): Problem => ({
  field: 'termination',
  cause: 'loading',
  message:
    `the load has only ${fixed(returnLossDb, 1)} dB of return loss, and the outputs see half of its reflection. ${describeWrongValue(spec)}`.replace(
      /\. ?$/,
      '',
    ),
});

/** A coupler with no limit on its loss is taken to lose no more than this. */
const MOST_LOSS_DB = 1.5;

/** A load with which no coupler can hold its return loss: one output always gets half its reflection, less the loss twice. */
export function checkMatch(spec: Spec, site: LoadSite): Problem[] {
  const [{ returnLossDb, lossDb }, ownDb] = [heldLimitsOf(spec), -20 * Math.log10(worstReflection(spec, site))];
  const bestDb = ownDb + 20 * Math.log10(2) + 2 * (judgesLoss(spec) ? lossDb : MOST_LOSS_DB);
  return bestDb < returnLossDb ? [{ ...loadProblem(spec, ownDb), cause: 'board' }] : [];
}
