/** A verdict in words. */

import type { Figures } from '../../simulation/figures.js';
import type { Problem } from '../../support/errors.js';
import {
  decimal,
  fixed,
  formatBand,
  formatFrequency,
  formatLength,
  formatSize,
  signed,
  significant,
} from '../../support/format.js';
import { type Check, type CheckKey, centreErrorPercent, KINDS, missed, TARGET, targetChecks } from './checks.js';
import type { Evidence, SearchLimits, Verdict } from './judge.js';

const describeLeaks = ({ s41Db, outputMatchDb }: Figures): string =>
  outputMatchDb === undefined
    ? `S41 ${fixed(s41Db, 1)} dB`
    : `S22 or S33 ${fixed(outputMatchDb, 1)} dB, S32 ${fixed(s41Db, 1)} dB`;

export const describeFigures = (figures: Figures, f0: number): string =>
  `S11 ${fixed(figures.s11Db, 1)} dB, ${describeLeaks(figures)}, imbalance ${signed(figures.imbalanceDb, 2)} dB, ` +
  `phase ${fixed(figures.phaseDeg, 1)} deg, centre ${formatFrequency(figures.centreHz)} (${signed(centreErrorPercent(figures, f0), 1)} %)`;

const TARGET_NAMES: Partial<Record<CheckKey, string>> = {
  centre: `centre within ${TARGET.centrePercent} %`,
  returnLoss: `S11 under -${TARGET.leakageDb} dB`,
  isolation: `S41 under -${TARGET.leakageDb} dB`,
  imbalance: `imbalance within ${TARGET.imbalanceDb} dB`,
  phase: `phase within ${TARGET.phaseDeg} deg of 90`,
};

export const nameTargets = (checks: readonly Check[]): string[] => checks.flatMap(({ key }) => TARGET_NAMES[key] ?? []);

/** The parts of the target that these figures miss. */
export const missedTargets = (figures: Figures, f0: number): string[] => nameTargets(missed(targetChecks(figures, f0)));

/** The flags of `smallest`, by the check that each sets. */
export const FLAGS = {
  bandwidth: { flag: 'min-bandwidth', option: 'minBandwidthPercent' },
  loss: { flag: 'max-loss', option: 'maxLossDb' },
  yield: { flag: 'min-yield', option: 'minYieldPercent' },
  outline: { flag: 'max-outline', option: 'maxOutlineMm' },
} as const satisfies Partial<Record<CheckKey, { flag: string; option: keyof SearchLimits }>>;

/** Where the user stated a limit. */
export function fieldOf(key: CheckKey, flags: SearchLimits = {}): string {
  const own = key in FLAGS ? FLAGS[key as keyof typeof FLAGS] : undefined;
  return own && flags[own.option] !== undefined ? own.flag : key === 'power' ? key : `limits.${key}`;
}

/** A search under other limits ends in a slightly different place, so a limit is relaxed by this share more. */
const LEEWAY = 0.03;

/** Every cause of a verdict that does not pass. `subject` names the design, such as "it". */
export function explain(
  { limits, band, offTarget, faults }: Verdict,
  { spec, figures, power, flags }: Omit<Evidence, 'model'>,
  subject: string,
): Problem[] {
  const best = describeFigures(figures, spec.frequencyHz);
  const target = `S11 and S41 under -${TARGET.leakageDb} dB, imbalance within ${TARGET.imbalanceDb} dB`;
  const message = {
    tuning: `cannot reach ${target}; the best found has ${best}`,
    loss: `tuned, but ${fixed(figures.insertionLossDb, 2)} dB of loss and radiation spoil it: ${best}`,
    load: `tuned, but the load on port 4 spoils it: ${best}`,
  };
  if (offTarget)
    return [
      { field: 'tuning', cause: offTarget === 'load' ? 'loading' : offTarget, message: message[offTarget] },
      ...faults,
    ];

  const problemOf = ({ key, value, limit, box }: Check): Problem => {
    const { name, unit, places, least, cause } = KINDS[key];
    const sign = least ? -1 : 1;
    const relaxed = (figure: number) =>
      decimal((sign * Math.ceil(sign * figure * (1 + sign * LEEWAY) * 10 ** places)) / 10 ** places, places);
    const head = { field: fieldOf(key, flags), cause };
    if (box) {
      const sides = box.sidesMm;
      const pour = spec.pourGapMm === undefined ? 'its clearance' : `a pour at ${formatLength(spec.pourGapMm)}`;
      const message = `${subject}${key === 'footprint' ? `, with ${pour},` : ''} is ${formatSize(sides)}`;
      return { ...head, message, bound: `${sides.map(relaxed).join(' x ')} mm` };
    }
    if (key === 'power') {
      const message = `${subject} cannot take ${significant(limit, 3)} W; the most is about ${decimal(value)} W, limited by ${power?.limitedBy}`;
      return { ...head, message, bound: `${decimal(value)} W` };
    }
    const where = band && key !== 'bandwidth' ? ` ${formatBand(band, 'from')}` : '';
    const message = `${subject} has ${fixed(value, key === 'yield' ? 1 : places)} ${unit} of ${name}${where}, against ${decimal(limit)} ${unit}`;
    return { ...head, message, bound: `${relaxed(value)} ${unit}` };
  };
  return [...missed(limits).map(problemOf), ...faults];
}
