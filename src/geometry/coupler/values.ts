import type { Dimensions, Spec } from '../../spec/spec.js';
import type { Knob } from '../../support/optimiser/demands.js';

export type Key = keyof Dimensions;

/** A coupler's dimensions: those of the ring, and such others as its kinds of arm and load have. */
export type Values = Pick<
  Dimensions,
  'seriesWidthMm' | 'seriesLengthMm' | 'shuntWidthMm' | 'shuntLengthMm' | 'feedWidthMm'
> &
  Partial<Dimensions> & {
    /** While it is tuned for a yield: how many standard deviations it keeps inside its limits. It is never drawn. */
    readonly sigmas?: number;
  };

/** A dimension that the coupler is known to have. */
export function read(values: Partial<Values>, key: Key): number {
  const value = values[key];
  if (value === undefined) throw new Error(`this coupler has no ${key}`);
  return value;
}

/** The published form, where a dimension that the coupler lacks is zero. */
export const toDimensions = ({
  seriesWidthMm,
  seriesLengthMm,
  shuntWidthMm,
  shuntLengthMm,
  feedWidthMm,
  ...rest
}: Values): Dimensions => ({
  ...{ seriesWidthMm, seriesLengthMm, shuntWidthMm, shuntLengthMm, feedWidthMm },
  ...{ feedLengthMm: 0, capacitancePf: 0, padExtensionMm: 0, stubLengthMm: 0 },
  ...rest,
});

/** The spec's pins on a coupler that has the dimensions in `owned`. The feed's length and the ring's height follow from the rest unless they are pinned. */
export const pinsOf = ({ fixed }: Spec, owned: Values): Partial<Values> =>
  Object.fromEntries(
    Object.entries(fixed).filter(([key, value]) =>
      key === 'feedLengthMm' ? value > 0 : key === 'ringHeightMm' || key in owned,
    ),
  );

/** A knob that may move by `factor` either way from the textbook's value. */
export const around = (textbook: Values, key: Key, factor: number): Knob<Key> => ({
  key,
  low: read(textbook, key) / factor,
  high: read(textbook, key) * factor,
});

/** Whether any arm meanders. Arms that were free to may have had no length to spare. */
export const isFolded = ({ seriesLegs = 0, shuntLegs = 1 }: Partial<Values>): boolean =>
  seriesLegs > 0 || shuntLegs > 1;
