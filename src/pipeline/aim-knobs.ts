import { armsOf } from '../couplers/arms/index.js';
import { sitesOf } from '../couplers/junctions.js';
import { loadOf } from '../couplers/loads/index.js';
import type { Key, Values } from '../couplers/values.js';
import { ARM_NAMES, type ArmName, isConventional, type Spec } from '../spec/spec.js';
import { microstrip, widthFor } from '../substrate/microstrip.js';
import { quarterWaveImpedances } from '../synthesis/synthesise.js';
import type { Knob } from '../tuning/descend.js';
import type { Aim } from './aim.js';
import { narrowestWidth } from './feasibility.js';
import { LAST_RESORT, NUDGE } from './tune.js';

type Knobs = Knob<Key>[];

/** The dimensions that tuning for an aim may move, in groups, without those that the spec pins. */
export function aimKnobs(spec: Spec, textbook: Values, aim: Aim) {
  const { substrate, frequencyHz: f0, fixed } = spec;
  const [load, sites] = [loadOf(spec), sitesOf(spec)];
  const { wavelengthMm } = microstrip(textbook.feedWidthMm, substrate, f0);
  const least = Math.max(narrowestWidth(spec), aim.leastMm ?? 0);
  const between = (key: Key, low: number, high: number): Knob<Key> => ({
    key,
    low,
    high: Math.max(low, high),
    span: 1,
    willingness: 1,
  });
  const unpinned = (knobs: Knobs) => knobs.filter(({ key }) => fixed[key] === undefined);
  const zq = quarterWaveImpedances(spec);
  // A single loaded section's arms must stay above the quarter-wave impedance, or there is nothing to shorten.
  const widest = (arm: ArmName) =>
    widthFor(zq[arm] * (spec.sections === 2 || isConventional(spec) ? 0.55 : 1.02), substrate, f0);
  const widths = (arms: readonly ArmName[], factor: number) =>
    arms.map((arm) => {
      const mm = textbook[`${arm}WidthMm`];
      return between(`${arm}WidthMm`, Math.max(least, mm / factor), Math.min(Math.max(mm, widest(arm)), mm * factor));
    });
  const held = ARM_NAMES.filter((arm) => !aim.freeArms.includes(arm));
  const fold = (values: Values) =>
    armsOf(spec)
      .knobs(values)
      .filter(({ key }) => key in values)
      .map((knob) => ({ ...knob, low: Math.max(knob.low, aim.leastMm ?? 0) }));
  const trims = (reach: number) => sites.flatMap((site) => load.trims?.(site, wavelengthMm, reach) ?? []);
  const stocks = sites.flatMap((site) => {
    const stock = load.stock?.(site)?.toSorted((a, b) => a - b);
    return stock ? [{ key: site.capacitance, stock }] : [];
  });
  const loads = sites
    .flatMap((site) => load.knobs(site, textbook, wavelengthMm))
    .map((knob) => {
      const stock = stocks.find(({ key }) => key === knob.key)?.stock;
      if (!knob.key.endsWith('Pf')) return knob;
      // Near the ends of the stock the copper can make up the difference.
      const [low, high] = stock ? [0.9 * stock[0], 1.05 * stock[stock.length - 1]] : [0, 1e4];
      return between(knob.key, Math.max(low, Math.min(LEAST_WORTHWHILE_PF, high)), high);
    });

  /** The copper that may move, with as much freedom again for each `liberty` taken to suit a part. */
  const copper = (values: Values, liberty: 0 | 1 | 2): Knobs =>
    unpinned([
      ...ARM_NAMES.map((arm) => between(`${arm}LengthMm`, least, (spec.fold ? 1 : 0.45) * wavelengthMm)),
      ...(values.middleWidthMm
        ? [between('middleWidthMm', least, widthFor(0.25 * spec.impedanceOhm, substrate, f0))]
        : []),
      ...widths(aim.freeArms, Infinity),
      ...(liberty > 0
        ? widths(
            held.filter((arm) => liberty > 1 || spec.arms[arm].by !== 'width'),
            liberty > 1 ? LAST_RESORT : NUDGE,
          )
        : []),
      ...fold(values).filter(({ key }) => key !== 'legGapMm' || aim.freeArms.length > 0 || liberty > 0),
      ...(liberty > 0 ? trims(liberty > 1 ? 1 / 25 : 1 / 60) : []),
    ]);
  return { copper, loads, stocks };
}

/** Under this a chip is no better than a stub, and its tightest grade is a sixth of it. */
const LEAST_WORTHWHILE_PF = 0.3;
