import { armsOf } from '../../geometry/coupler/arms/index.js';
import { sitesOf } from '../../geometry/coupler/junctions.js';
import { loadOf } from '../../geometry/coupler/loading/index.js';
import { around, type Key, type Values } from '../../geometry/coupler/values.js';
import { coilRuleOf } from '../../spec/coils.js';
import { ARM_NAMES, type ArmName, isConventional, type Spec } from '../../spec/spec.js';
import { microstrip, widthFor } from '../../substrate/lines/microstrip.js';
import type { Knob } from '../../support/optimiser/demands.js';
import { quarterWaveImpedances } from '../../synthesis/synthesise.js';
import type { Aim } from './aim.js';
import { narrowestWidth } from './feasibility.js';
import { marginOf } from './margins.js';

type Knobs = Knob<Key>[];

/** How far tuning may go beyond the arms' lengths and the loads. */
export interface Freedom {
  /** The factor by which a width may leave the textbook's. */
  readonly widths: number;
  /** Whether that goes for a width that the spec gives in millimetres too. */
  readonly stated?: boolean;
  /** The longest printed trim, in wavelengths. */
  readonly trim?: number;
}

/** Each is used only where those before it are not enough. */
export const FREEDOM = {
  none: { widths: 1 },
  widths: { widths: 1.15 },
  trimmed: { widths: 1.15, trim: 1 / 60 },
  allWidths: { widths: 1.3, stated: true },
  lastResort: { widths: 2.5, stated: true, trim: 1 / 25 },
} as const satisfies Record<string, Freedom>;

/** Under this a chip is no better than a stub, and its tightest grade is a sixth of it. */
const LEAST_WORTHWHILE_PF = 0.3;

/** The dimensions that tuning may move, in groups, without those that the spec pins. */
export function knobsOf({ spec, textbook, aim }: { spec: Spec; textbook: Values; aim: Aim }) {
  const { substrate, frequencyHz: f0, fixed } = spec;
  const [load, arms, sites] = [loadOf(spec), armsOf(spec), sitesOf(spec)];
  const { wavelengthMm } = microstrip(textbook.feedWidthMm, substrate, f0);
  const least = Math.max(narrowestWidth(spec), aim.leastMm ?? 0);
  const onTarget = aim.kind === 'target';
  const between = (key: Key, low: number, high: number): Knob<Key> => ({ key, low, high: Math.max(low, high) });
  const zq = quarterWaveImpedances(spec);
  // A single loaded section's arms must stay above the quarter-wave impedance, or there is nothing to shorten.
  const [series, shunt] = ARM_NAMES.map((arm) =>
    onTarget
      ? Infinity
      : widthFor(zq[arm] * (spec.sections === 2 || isConventional(spec) ? 0.55 : 1.02), substrate, f0),
  );
  const width = (arm: ArmName, factor: number) => {
    const mm = textbook[`${arm}WidthMm`];
    const widest = Math.min(Math.max(mm, { series, shunt }[arm]), mm * factor);
    return between(`${arm}WidthMm`, Math.max(least, mm / factor), widest);
  };
  const lengths = ARM_NAMES.map((arm) =>
    onTarget
      ? around(textbook, `${arm}LengthMm`, 3)
      : between(`${arm}LengthMm`, least, arms.longestWavelengths * wavelengthMm),
  );
  const middle = textbook.middleWidthMm
    ? [between('middleWidthMm', least, widthFor(0.25 * spec.impedanceOhm, substrate, f0))]
    : [];
  const stocks = sites.flatMap((site) => {
    const stock = load.stock?.(site)?.toSorted((a, b) => a - b);
    return stock ? [{ key: site.capacitance, stock }] : [];
  });
  const loads = sites
    .flatMap((site) => load.knobs(site, textbook, wavelengthMm))
    .map((knob) => {
      const stock = stocks.find(({ key }) => key === knob.key)?.stock;
      if (onTarget || !knob.key.endsWith('Pf')) return knob;
      // Near the ends of the stock the copper can make up the difference.
      const [low, high] = stock ? [0.9 * stock[0], 1.05 * stock[stock.length - 1]] : [0, 1e4];
      return between(knob.key, Math.max(low, Math.min(LEAST_WORTHWHILE_PF, high)), high);
    });

  const copper = (values: Values, { widths, stated, trim }: Freedom): Knobs =>
    [
      ...lengths,
      ...middle,
      ...ARM_NAMES.flatMap((arm) => {
        if (aim.freeArms.includes(arm)) return width(arm, Infinity);
        return widths > 1 && (stated || spec.arms[arm].by !== 'width') ? width(arm, widths) : [];
      }),
      ...arms
        .knobs(values)
        .filter(({ key }) => key in values && (key !== 'legGapMm' || aim.freeArms.length > 0 || widths > 1))
        .map((knob) => ({ ...knob, low: Math.max(knob.low, aim.leastMm ?? 0, coilRuleOf(spec)?.minSpaceMm ?? 0) })),
      ...(trim ? sites.flatMap((site) => load.trims?.(site, wavelengthMm, trim) ?? []) : []),
    ].filter(({ key }) => fixed[key] === undefined);
  // While the widest band is sought, it is the band that gives way and not the margin.
  const margin = (values: Values): Knob[] =>
    aim.yield && aim.kind !== 'widest' && values.sigmas !== undefined
      ? [{ key: 'sigmas', low: 0, high: marginOf(aim), span: 3 }]
      : [];
  return { copper, loads, margin, stocks };
}
