import type { PackageName } from '../../../spec/presets/packages.js';
import type { Fixture } from '../../../spec/spec.js';
import { DesignError } from '../../../support/errors.js';
import { decimal, formatFrequency } from '../../../support/format.js';
import type { Touchstone } from '../../../support/touchstone/read.js';
import { type CapacitorFit, FEWEST_SAMPLES, fitCapacitor } from './fit-capacitor.js';
import { bareLine, fixturesFor, isLumped, type LikelyFixture } from './fixture.js';
import { identify } from './identify.js';
import { asOnePort, chainsOf, inSeries, inShunt, shuntCapacitancePf } from './impedance.js';

/** A capacitor as its maker's file shows it, at one frequency. */
export interface MeasuredPart {
  readonly file: string;
  /** From the comments, else the file's name. Only letters, digits, dots and dashes. */
  readonly partNumber: string;
  /** Empty if unknown. */
  readonly maker: string;
  /** The value to order: the one that the file names if the fit agrees with it, else the fit rounded. */
  readonly valuePf: number;
  readonly fittedPf: number;
  /** In excess of the fixture's bare line between its planes. It can be a little below zero. */
  readonly eslNh: number;
  /** Two standard errors, from the fit's scatter alone. */
  readonly eslUncertaintyNh: number;
  /** With the fixture's line. */
  readonly totalEslNh: number;
  /** To ground at each end; about 0 for a bare impedance. */
  readonly shuntPf: number;
  readonly esrOhm: number;
  readonly parallelResonancesHz: readonly number[];
  readonly rangeHz: readonly [number, number];
  readonly package?: PackageName;
  readonly volts?: number;
}

/** How far past its data a fit is used. Downwards a capacitor only gets simpler. */
const REACH = { above: 1.25, below: 10 };
/** No chip's excess is under this, unless a parallel resonance bends it. */
const LEAST_EXCESS_NH = -0.5;

/** Fits a part measured in series, in shunt or as a one-port, less the fixture's line. With no fixture, nothing is removed. */
export function characterise(
  file: string,
  data: Touchstone,
  frequencyHz: number,
  fixture: Fixture | undefined,
): MeasuredPart {
  const refusal = (message: string) =>
    new DesignError([{ field: 'loading.part.files', message: `${file} ${message}` }]);
  if (data.ports > 2)
    throw refusal(`has ${data.ports} ports; give the maker's two-port file of the capacitor in series`);
  const frequenciesHz = data.frequenciesHz.filter((hz) => hz > 0);
  if (frequenciesHz.length < FEWEST_SAMPLES)
    throw refusal(`has too few frequencies to fit; give a sweep of at least ${FEWEST_SAMPLES}`);
  const rangeHz = [frequenciesHz[0], frequenciesHz[frequenciesHz.length - 1]] as const;
  const tooFar = () =>
    refusal(
      `covers ${rangeHz.map(formatFrequency).join(' to ')}, too far from ${formatFrequency(frequencyHz)}; ` +
        'give a file that includes the design frequency',
    );
  if (frequencyHz > rangeHz[1] * REACH.above || frequencyHz < rangeHz[0] / REACH.below) throw tooFar();

  const fit = fitMounted(data, frequencyHz, fixture);
  if (!fit)
    throw refusal(
      "does not behave as a capacitor; give the maker's file of the part in series, with the reference planes at or near its ends",
    );
  const { eslNh, totalEslNh, parallelResonancesHz } = fit;
  // Data that begin well above the series resonance may begin above a parallel one too.
  const seriesHz = 1 / (2 * Math.PI * Math.sqrt(Math.max(totalEslNh, 0.1) * fit.valuePf * 1e-21));
  if (rangeHz[0] > Math.max(frequencyHz * REACH.above, seriesHz)) throw tooFar();
  const bent = parallelResonancesHz.some((hz) => hz < 1.5 * frequencyHz);
  if (!bent && eslNh < LEAST_EXCESS_NH)
    throw refusal(
      `gives the part an ESL of ${decimal(eslNh, 2)} nH once the fixture is removed, which no chip has; ` +
        'check loading.part.fixture, whose length must be the distance between the reference planes',
    );

  const { statedPf, ...identity } = identify(file, data.comments);
  const agrees = (pf: number) => pf > 0 && Math.abs(pf - fit.valuePf) <= Math.max(0.1, 0.1 * pf);
  const valuePf = statedPf.find(agrees) ?? Number(fit.valuePf.toPrecision(2));
  return { file, ...identity, ...fit, valuePf, fittedPf: fit.valuePf, rangeHz };
}

function fitMounted(
  data: Touchstone,
  frequencyHz: number,
  fixture: Fixture | undefined,
): (CapacitorFit & Pick<MeasuredPart, 'totalEslNh' | 'shuntPf'>) | undefined {
  const lineAt = fixture && bareLine(fixture);
  const line = lineAt?.(frequencyHz);
  const lineNh = line?.inductanceNh ?? 0;
  // A lumped impedance holds the line's inductance, but none of its capacitance.
  const lumped = (fit: CapacitorFit | undefined, shuntPf: number) =>
    fit && { ...fit, shuntPf, eslNh: fit.eslNh - lineNh, totalEslNh: fit.eslNh };
  if (data.ports === 1) return lumped(fitCapacitor(asOnePort(data), frequencyHz), 0);

  const chains = chainsOf(data);
  const shuntPf = shuntCapacitancePf(chains);
  const asShunt = () => lumped(fitCapacitor(inShunt(chains), frequencyHz), 0);
  if (!line || isLumped(shuntPf, line))
    return lumped(fitCapacitor(inSeries(chains), frequencyHz), shuntPf) ?? asShunt();
  const fit = fitCapacitor(inSeries(chains, lineAt), frequencyHz);
  return asShunt() ?? (fit && { ...fit, shuntPf, totalEslNh: fit.eslNh + lineNh });
}

/** What to remove when the spec names no fixture: the likeliest first, then the other plausible ones. */
export function likelyFixtures(data: Touchstone, pkg: PackageName): readonly LikelyFixture[] {
  const chains = data.ports === 2 ? chainsOf(data) : [];
  const shunted = inShunt(chains).length > 0 && fitCapacitor(inShunt(chains), chains[0].frequencyHz);
  return fixturesFor(shunted ? 0 : shuntCapacitancePf(chains), pkg);
}
