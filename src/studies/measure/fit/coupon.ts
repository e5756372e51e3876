/** Two lines of different lengths with the same launches: their ratio is the laminate alone. */
import { mean } from 'd3-array';
import { sectionOf, throughLine, WALLS } from '../../../geometry/coupler/elements.js';
import { microstrip } from '../../../substrate/lines/microstrip.js';
import {
  add,
  argument,
  bilinear,
  type Complex,
  complex,
  decibels,
  divide,
  magnitude,
  multiply,
  polar,
  scale,
  subtract,
} from '../../../support/math/complex.js';
import { bisect, linearSpace } from '../../../support/math/scalar.js';
import type { Built } from '../build/built.js';
import { refuseFile } from '../files/file-names.js';
import { entryOf, type Sweep, transmissionOf } from '../files/sweeps.js';
import { inReference, resample } from '../files/traces.js';
import type { Fit } from '../measurement.js';
import { AS_DESIGNED, type Offsets, stackWith } from './board-model.js';

export interface Coupon {
  /** Each in units of its deviation. */
  readonly residuals: (offsets: Offsets) => number[];
  readonly figures: NonNullable<Fit['coupon']>;
}

/** How well two launches and their connections repeat, and how well the line model and the field solver agree. */
const DEVIATION = { radians: 0.015, nepers: 0.005, reflection: 0.03, share: 0.004 } as const;

export function readCoupon({ spec, coupon }: Built, sweeps: readonly Sweep[], warnings: string[]): Coupon | undefined {
  const given = sweeps.filter(({ role }) => typeof role === 'string');
  if (given.length === 0) return undefined;
  if (!coupon)
    refuseFile(
      given[0].name,
      `this build has no coupon, so it has no ${given[0].role}; leave the file out, or if it is a path of the coupler, give it as 1-2=FILE`,
    );
  const pair = ['thru', 'line'].flatMap((role) => given.filter((sweep) => sweep.role === role));
  if (pair.length !== 2 || pair[0].role === pair[1].role) {
    warnings.push(
      'The coupon is left out: it needs one file of its through line and one of its longer line, as thru=FILE and line=FILE.',
    );
    return undefined;
  }
  if (!pair.every((sweep) => transmissionOf(sweep)?.hasPhase)) {
    warnings.push(
      'The coupon is left out: it needs the phase of S21 in both of its lines. Save them with their phases.',
    );
    return undefined;
  }
  const f0 = spec.frequencyHz;
  const span = {
    startHz: Math.max(0.7 * f0, ...pair.map(({ startHz }) => startHz)),
    stopHz: Math.min(1.3 * f0, ...pair.map(({ stopHz }) => stopHz)),
  };
  const hzs = linearSpace(span.startHz, span.stopHz, 9);
  const read = pair.map((sweep) => {
    const { from } = transmissionOf(sweep) ?? sweep.entries[0];
    const [back, onward] = [from, from ^ 1].map((to) => {
      const entry = entryOf(inReference(sweep, spec.impedanceOhm), to, from, span);
      return entry && resample(entry, hzs);
    });
    const through = onward ?? refuseFile(sweep.name, 'its transmission is zero in the band; measure it again');
    return { back: back?.atStations, through: through.atStations, seconds: through.seconds };
  });
  if (read[0].seconds > read[1].seconds) {
    warnings.push(
      `${pair[0].name} is the longer line and ${pair[1].name} the shorter: the two were swapped, and are taken the right way round.`,
    );
    read.reverse();
  }

  const extraMm = coupon.longMm - coupon.shortMm;
  const linesOn = (offsets: Offsets) =>
    hzs.map((hz) =>
      microstrip(Math.max(0.01, coupon.widthMm + offsets.etchMm), stackWith(spec.substrate, offsets), hz),
    );
  const propagations = (offsets: Offsets) => linesOn(offsets).map((line) => sectionOf(line, extraMm).propagation);
  const nominal = propagations(AS_DESIGNED);
  const errors = nominal.map(({ re, im }, n) =>
    multiply(divide(read[1].through[n], read[0].through[n]), polar(Math.exp(re), im)),
  );
  const average = (list: readonly Complex[]) =>
    complex(mean(list, ({ re }) => re) ?? 0, mean(list, ({ im }) => im) ?? 0);
  const measured = average(
    nominal.map((each, n) => subtract(each, complex(Math.log(magnitude(errors[n])), argument(errors[n])))),
  );
  const permittivity = bisect(
    (trial) => average(propagations({ ...AS_DESIGNED, permittivity: trial })).im < measured.im,
    -0.5,
    0.5,
    24,
  );
  if (!(Math.abs(permittivity) < 0.3 && Math.abs(measured.re - average(nominal).re) < 0.2)) {
    warnings.push(
      `The coupon is left out: ${pair[0].name} and ${pair[1].name} do not differ as its two lines do. Measure both with the same cables and adapters.`,
    );
    return undefined;
  }

  /** The size of a line's reflection, over that of its transmission, which adapters leave as it is. */
  const echoes = (offsets: Offsets, lengthMm: number) =>
    linesOn(offsets).map((line, n) => {
      const launch = complex(0, 2e-12 * Math.PI * hzs[n] * offsets.launchPf);
      const [even, odd] = [1, -1].map((wall) =>
        bilinear(scale(add(throughLine(sectionOf(line, lengthMm / 2), WALLS[wall]), launch), spec.impedanceOhm)),
      );
      return magnitude(divide(add(even, odd), subtract(even, odd)));
    });
  const middle = hzs.findIndex((hz) => hz >= f0 * (1 - 1e-9));
  return {
    residuals(offsets) {
      const off = subtract(average(propagations(offsets)), measured);
      const reflections = read.flatMap(({ back, through }, line) =>
        back
          ? echoes(offsets, [coupon.shortMm, coupon.longMm][line]).map(
              (echo, n) => echo - magnitude(divide(back[n], through[n])),
            )
          : [],
      );
      return [
        off.im / Math.hypot(DEVIATION.radians, DEVIATION.share * measured.im),
        off.re / DEVIATION.nepers,
        ...reflections.map((value) => value / (DEVIATION.reflection * Math.sqrt(hzs.length))),
      ];
    },
    figures: {
      permittivity: spec.substrate.permittivity * Math.exp(permittivity),
      lossDbPerMm: (20 * Math.LOG10E * measured.re) / extraMm,
      returnLossDb: -Math.max(-200, ...read.flatMap(({ back }) => (back ? [decibels(back[middle])] : []))),
    },
  };
}
