/** Which capacitors to solder on the board that was measured. */

import { sitesOf } from '../../../geometry/coupler/junctions.js';
import type { Rlc } from '../../../parts/capacitors/offer.js';
import { catalogueFor, gradeOf, partOf, rlcOf } from '../../../parts/capacitors/part.js';
import { brokenLimits, figuresOf, worstOver } from '../../../simulation/figures.js';
import type { FrequencyRange, Limits, Spec } from '../../../spec/spec.js';
import { add, magnitude, subtract } from '../../../support/math/complex.js';
import { leastBy, linearSpace } from '../../../support/math/scalar.js';
import {
  type Model,
  matchesOf,
  onPathsOf,
  pathIn,
  phaseDifferenceDeg,
  type Response,
  splitDb,
} from '../../../synthesis/response.js';
import { targetSplitDb } from '../../../synthesis/synthesise.js';
import type { Built } from '../build/built.js';
import { type BoardModel, type Offsets, type Station, stationAt, VALUE_KEYS } from '../fit/board-model.js';
import type { Rework } from '../measurement.js';

/** Whether a junction's capacitors are too far from their value to be the right part, even with the solver's own error. */
export function isWrongPart({ spec, parts }: Built, site: number, offsetPf: number): boolean {
  const { valuePf } = parts[site];
  return Math.abs(offsetPf) > Math.max(3 * gradeOf(spec, valuePf, site).plusMinusPf, 0.06 * valuePf);
}

/**
 * The offsets that other parts will have too. A small error in a capacitor's value cannot be told from ESL or from the
 * model's own, so it stays. That of a wrong part goes with it.
 */
export const lasting = (built: Built, offsets: Offsets): Offsets => ({
  ...offsets,
  ...Object.fromEntries(
    built.parts.flatMap((_, site) =>
      isWrongPart(built, site, offsets[VALUE_KEYS[site]]) ? [[VALUE_KEYS[site], 0]] : [],
    ),
  ),
});

/** A pinned spec lists only the user's own parts that were mounted, so others come from the package's usual series. */
function shopOf({ spec, parts }: Built): Spec {
  if (spec.loading.type !== 'chip' || spec.loading.part?.by !== 'list') return spec;
  return { ...spec, loading: { ...spec.loading, part: undefined, eslNh: parts[0].eslNh } };
}

/** Values are tried within this factor of those mounted; and a change must gain this much to be worth the soldering. */
const [REACH, WORTHWHILE] = [1.6, 0.9];

export function bestRework(
  built: Built,
  model: BoardModel,
  offsets: Offsets,
  measured: Model,
  limits: Limits & FrequencyRange,
  span: FrequencyRange,
): { rework: Rework; model: Model } {
  const [{ spec, parts }, shop, others] = [built, shopOf(built), lasting(built, offsets)];
  const [{ startHz, stopHz }, split] = [limits, targetSplitDb(spec)];
  /** The measurement itself, moved by as much as the model says that the new parts move it. */
  const changer = (hz: number, at: Station = stationAt(model, hz)) => {
    const [now, modelled] = [measured(hz), at(offsets, parts)];
    return (mounted: readonly Rlc[]): Response => {
      const kept = Object.fromEntries(
        parts.flatMap((part, site) => (mounted[site] === part ? [[VALUE_KEYS[site], offsets[VALUE_KEYS[site]]]] : [])),
      );
      const changed = at({ ...others, ...kept }, mounted);
      return onPathsOf(now, (path) => add(pathIn(now, path), subtract(pathIn(changed, path), pathIn(modelled, path))));
    };
  };
  const changers = linearSpace(startHz, stopHz, stopHz > startHz ? 9 : 1).map((hz) => changer(hz));
  /** Under 1 where every limit holds. Past that, one limit is not worth breaking for a little of another. */
  const strain = (mounted: readonly Rlc[]) => {
    const responses = changers.map((change) => change(mounted));
    const shares = [
      (s: Response) => Math.max(...matchesOf(s).map(magnitude)) * 10 ** (limits.returnLossDb / 20),
      (s: Response) => magnitude(s.s41) * 10 ** (limits.isolationDb / 20),
      (s: Response) => Math.abs(splitDb(s) - split) / limits.imbalanceDb,
      (s: Response) => Math.abs(phaseDifferenceDeg(s) - 90) / limits.phaseDeg,
    ].map((share) => Math.max(...responses.map(share)));
    return Math.max(...shares) <= 1 ? Math.max(...shares) : Math.hypot(...shares);
  };

  const choices = parts.reduce<Rlc[][]>(
    (sets, part, site) => {
      const mountedPf = Math.max(0.1, part.valuePf + offsets[VALUE_KEYS[site]]);
      const [low, high] = [Math.min(part.valuePf, mountedPf) / REACH, Math.max(part.valuePf, mountedPf) * REACH];
      const offers = catalogueFor(shop).valuesPf.filter((valuePf) => valuePf >= low && valuePf <= high);
      return sets.flatMap((set) =>
        [part, ...offers.map((valuePf) => rlcOf(shop, valuePf))].map((offer) => [...set, offer]),
      );
    },
    [[]],
  );
  const best = leastBy(choices, strain);
  const [now, then] = [strain(parts), strain(best)];
  const change = then < WORTHWHILE * now || (then <= 1 && now > 1);
  const chosen = change ? best : parts;
  const reworked: Model = (hz) => changer(hz)(chosen);
  const rework = {
    change,
    parts: sitesOf(spec).map(({ name, images }, site) => {
      const { valuePf, partNumber, maker, grade } = partOf(
        chosen[site] === parts[site] ? spec : shop,
        chosen[site].valuePf,
        site,
      );
      return { site: name, count: images.length, fromPf: parts[site].valuePf, valuePf, partNumber, maker, grade };
    }),
    predicted: figuresOf(spec, reworked, [span.startHz, span.stopHz]),
    met: brokenLimits(worstOver(spec, reworked, limits), limits).length === 0,
  };
  return { rework, model: reworked };
}
