/**
 * What the closed form leaves out, as corrections to its own elements. They are fitted to a field solution, and all are
 * zero otherwise. Scales are logarithms; susceptances and reactances are at the design frequency, against the ports' own.
 */
// biome-ignore format: a table
export const ADJUSTMENTS = [
  'seriesInductance', 'shuntInductance', 'seriesCapacitance', 'shuntCapacitance',
  // Across the corner; in series with its load; shared by the load and the shunt arm; shared by both arms; before the corner.
  'cornerSusceptance', 'loadReactance', 'stemReactance', 'mutualReactance', 'feedReactance',
  'middleInductance', 'middleCapacitance', 'middleSusceptance', 'middleLoadReactance',
] as const;

export type Adjustments = Readonly<Record<(typeof ADJUSTMENTS)[number], number>>;

export const toAdjustments = (list: readonly number[]): Adjustments =>
  Object.fromEntries(ADJUSTMENTS.map((name, n) => [name, list[n] ?? 0])) as Adjustments;

export const NO_ADJUSTMENTS = toAdjustments([]);
