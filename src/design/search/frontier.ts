/** What bandwidth costs in area: each kind of coupler, estimated for a ladder of bands about one frequency. */

import { isFolded } from '../../geometry/coupler/values.js';
import { areaOf } from '../../geometry/shapes.js';
import { resolveLoading } from '../../spec/resolve/loading.js';
import { ARM_NAMES, type FrequencyRange, type Loading, limitsOf, type Spec } from '../../spec/spec.js';
import { toLines } from '../../spec/write/keys.js';
import { withDemands } from '../../spec/yield-demand.js';
import { clamp } from '../../support/math/scalar.js';
import type { Work } from '../../support/work/work.js';
import type { Option } from '../design.js';
import { type Aim, SPARE, widened } from '../pipeline/aim.js';
import { conventionalHybrid } from '../pipeline/conventional.js';
import { isAlike } from './alike.js';
import { buildEach, type Candidate, estimateEach } from './candidate.js';
import { limitsKeys } from './changes.js';
import { withDefaults } from './defaults.js';
import { structureFor } from './structures.js';

/** A design for the nominal board. Its `specLines`, with its `band` and no word on the arms' widths, give it again. */
export interface FrontierPoint extends Option {
  readonly band: FrequencyRange;
  /** While its figures are the closed form's, and the field solver has yet to give its own. */
  readonly unsolved?: Pick<Candidate, 'structure' | 'tuning'>;
}

export interface ConventionalPoint {
  readonly sections: 1 | 2;
  readonly areaMm2: number;
  /** Over which the limits hold; zero if they do nowhere. */
  readonly bandwidthPercent: number;
  /** A band that it can be asked for. */
  readonly band: FrequencyRange;
}

export interface Frontier {
  readonly points: readonly FrontierPoint[];
  readonly conventional: readonly ConventionalPoint[];
}

/** The bands to try, as shares of the conventional hybrid's with as many sections. Chips get all, and the rest the middle one. */
const LADDERS = { 1: [0.4, 0.65, 0.85], 2: [0.55, 0.8, 1] } as const;
/** About what the conventional hybrid holds at the default limits, for a board on which loss leaves it no band. */
const USUAL_PERCENT = { 1: 9, 2: 26 } as const;

/**
 * Sets aside all that the spec says of its band and structure, but for the kind of chip. `onFound` is given the points
 * so far, after each count of sections.
 */
export function* searchFrontier(given: Spec, onFound?: (frontier: Frontier) => void): Work<Frontier> {
  const spec: Spec = {
    ...given,
    fixed: {},
    ignored: [],
    tuning: given.tuning === 'none' ? 'circuit' : given.tuning,
    limits: { ...given.limits, yieldPercent: 0 },
  };
  const conventional = ([1, 2] as const).map((sections): ConventionalPoint => {
    const { cell, figures } = conventionalHybrid(spec, sections);
    const bandwidthPercent = figures.bands.limits?.percent ?? 0;
    const band = bandOf(spec, 0.8 * (bandwidthPercent || USUAL_PERCENT[sections]));
    return { sections, areaMm2: areaOf(cell.extent), bandwidthPercent, band };
  });
  // A spec with a band of its own keeps that band, and its yield, when a point is taken.
  const nominally = given.band ? [] : toLines({ limits: limitsKeys(spec) });
  const points: FrontierPoint[] = [];
  onFound?.({ points, conventional });

  for (const { sections, bandwidthPercent } of conventional) {
    const bands = LADDERS[sections].map((share) => bandOf(spec, share * (bandwidthPercent || USUAL_PERCENT[sections])));
    const trials = kindsOf(spec, sections).flatMap((kind) =>
      (kind.loading.type === 'chip' ? bands : [bands[1]]).map((band) => {
        const aim: Aim = { kind: 'band', band: widened(band, SPARE), limits: limitsOf(spec), freeArms: ARM_NAMES };
        const own = { ...withDemands(spec, { band }), ...kind, sections };
        return { structure: structureFor(own, aim), band };
      }),
    );
    const answers = yield* estimateEach(
      trials.map(({ structure }) => structure),
      `${sections === 2 ? 'two sections' : 'one section'}: layout`,
      { assessed: true },
    );
    for (const [n, answer] of answers.entries()) {
      if (!answer.tuning || !answer.option?.meets || answer.tuning.worst > 1) continue;
      const { structure, band } = trials[n];
      const point = {
        ...answer.option,
        specLines: [...answer.option.specLines, ...nominally],
        band,
        unsolved: given.tuning === 'field' ? { structure, tuning: answer.tuning } : undefined,
      };
      if (point.bandwidthPercent > 0 && !points.some((other) => isAlike(other, point))) points.push(point);
    }
    onFound?.({ points, conventional });
  }
  return { points, conventional };
}

/** So many are solved between one report and the next. */
const AT_ONCE = 4;

/**
 * Builds each unsolved point on the field solver, and drops those that then miss the limits. Folded arms go first, as
 * the closed form can halve their area. It can be stopped at any report, and started again from that one.
 */
export function* solveFrontier(start: Frontier, onFound?: (frontier: Frontier) => void): Work<Frontier> {
  let { points } = start;
  const queue = points
    .flatMap(({ unsolved }) => unsolved ?? [])
    .sort((a, b) => Number(isFolded(b.tuning.values)) - Number(isFolded(a.tuning.values)));
  while (queue.length > 0) {
    const batch = queue.splice(0, AT_ONCE);
    const built = yield* buildEach(batch, 'solving design');
    points = points.flatMap((point) => {
      const result = point.unsolved && built[batch.indexOf(point.unsolved)];
      if (!result) return [point];
      return result.tuning && result.option?.meets
        ? [{ ...result.option, specLines: point.specLines, band: point.band }]
        : [];
    });
    onFound?.({ ...start, points });
  }
  return { ...start, points };
}

/** Each load where it usually takes the least room, of the places that the closed form can judge. */
function kindsOf(spec: Spec, sections: 1 | 2): { readonly loading: Loading; readonly fold: boolean }[] {
  const { loading: chip } =
    spec.loading.type === 'chip'
      ? spec
      : withDefaults({ ...spec, loading: resolveLoading({}, undefined, []), unstated: ['loading.package'] });
  const placed = (placement: 'inside' | 'outside') => ({ ...chip, placement });
  return [
    { loading: placed(sections === 1 ? 'inside' : 'outside'), fold: true },
    { loading: placed('outside'), fold: false },
    { loading: { type: 'stub', placement: 'inside' }, fold: false },
    { loading: { type: 'none' }, fold: true },
  ];
}

/** The band that is this wide once it has its spare, with edges that a person might have typed. */
function bandOf({ frequencyHz }: Spec, percent: number): FrequencyRange {
  const halfHz = Number((frequencyHz * clamp(percent / 200 - SPARE, 0.002, 0.28)).toPrecision(2));
  return { startHz: frequencyHz - halfHz, stopHz: frequencyHz + halfHz };
}
