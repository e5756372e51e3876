/**
 * A spec can state a permittivity, a height, an etch, a loss tangent and an ESL, but no error in a capacitor's value.
 * So the permittivity, the height and the ESL are fitted once more, to give the measured response near the band with
 * the fitted etch and the parts as marked.
 */

import type { FrequencyRange } from '../../../spec/spec.js';
import { add, multiply, polar, subtract } from '../../../support/math/complex.js';
import { minimise } from '../../../support/math/fit.js';
import { clamp, linearSpace } from '../../../support/math/scalar.js';
import { type Model, S_NAMES } from '../../../synthesis/response.js';
import type { Built } from '../build/built.js';
import { lasting } from '../next-board/rework.js';
import { AS_DESIGNED, type BoardModel, type Offsets, stationAt } from './board-model.js';
import { LEAST_MISFIT, type Solution } from './fit.js';

/** How freely each may leave its fitted value. */
const FREEDOM = { permittivity: 0.03, height: 0.1, eslNh: 0.1 } as const;

/** As a share of the design frequency, either side of the band. */
const MARGIN = 0.05;

export function equivalentBoard(
  built: Built,
  model: BoardModel,
  { offsets, misfit }: Solution,
  measured: Model,
  span: FrequencyRange,
): Offsets {
  const { spec, parts, band } = built;
  const f0 = spec.frequencyHz;
  const keys = (['permittivity', 'height', 'eslNh'] as const).slice(0, parts.length > 0 ? 3 : 2);
  const [low, high] = [band.startHz - MARGIN * f0, band.stopHz + MARGIN * f0].map((hz) =>
    clamp(hz, span.startHz, span.stopHz),
  );
  const targets = linearSpace(low, high, 7).map((hz) => {
    const at = stationAt(model, hz);
    const [now, fitted, next] = [measured(hz), at(offsets, parts), at(lasting(built, offsets), parts)];
    return { hz, at, values: S_NAMES.map((name) => add(now[name], subtract(next[name], fitted[name]))) };
  });
  const offsetsOf = (x: readonly number[]): Offsets => ({
    ...AS_DESIGNED,
    etchMm: offsets.etchMm,
    lossTangent: offsets.lossTangent,
    launchPf: offsets.launchPf,
    loadShare: offsets.loadShare,
    loadNh: offsets.loadNh,
    ...Object.fromEntries(keys.map((key, k) => [key, offsets[key] + FREEDOM[key] * x[k]])),
  });
  const weight = 1 / (Math.max(LEAST_MISFIT, misfit) * Math.sqrt(targets.length / S_NAMES.length));
  // The last two unknowns are a delay and a loss that all ports share, which no coupler is tuned for.
  const residualsOf = (x: readonly number[]) => [
    ...targets.flatMap(({ hz, at, values }) => {
      const [response, shared] = [
        at(offsetsOf(x), parts),
        polar(Math.exp(x[keys.length + 1]), (x[keys.length] * hz) / f0),
      ];
      return S_NAMES.flatMap((name, n) => {
        const { re, im } = subtract(multiply(response[name], shared), values[n]);
        return [weight * re, weight * im];
      });
    }),
    ...x,
  ];
  return offsetsOf(minimise(residualsOf, [...keys.map(() => 0), 0, 0]));
}
