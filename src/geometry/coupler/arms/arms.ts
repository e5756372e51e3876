import type { ArmName, Limits } from '../../../spec/spec.js';
import type { Knob } from '../../../support/optimiser/demands.js';
import type { Cell } from '../../cell.js';
import type { Rectangle } from '../../shapes.js';
import type { Key, Values } from '../values.js';

/** What the loads and the feed ask of the ring. */
export interface Needs {
  /** The least that the corner's x and y may be. */
  readonly x: number;
  readonly y: number;
  /** How far a load inside the ring reaches from the corner. */
  readonly inside?: { readonly x: number; readonly y: number };
}

/** One quadrant of the series and the outer shunt arms. */
export type Ring = Pick<Cell, 'corner' | 'copper' | 'spare' | 'folds'>;

/** A way to lay out the arms, for one spec. */
export interface Arms {
  /** The values with its own dimensions added, in each of the ways that are worth trying; the likeliest is first. */
  readonly arrangements: (values: Values, needs: NeedsAt) => Values[];
  /** Its own dimensions that a search may move, with their bounds. */
  readonly knobs: (values: Values) => Knob<Key>[];
  readonly longestWavelengths: number;
  /** Ratios of its dimensions that tuning must keep under 1. */
  readonly ceilings: (values: Values) => number[];
  /** What tuning adds to the logarithm of the area, for a shape that is harder to make or to place. */
  readonly areaPenalty: (values: Values, extent: Rectangle, limits: Partial<Limits>) => number;
  readonly draw: (values: Values, needs: NeedsAt) => Ring;
  /** The closed form: the arm's inductance and capacitance, as shares of a straight line's of the same length. */
  readonly coupling: (arm: ArmName, values: Values, ring: Ring, etchMm: number) => Coupling;
  /** Between the series and the shunt arm of one quadrant, with both currents leaving the corner. */
  readonly mutualNh: (values: Values, ring: Ring) => number;
  /** For the dimensioned picture and the report's assumptions. */
  readonly caption?: (values: Values) => string;
}

export type NeedsAt = (corner: Cell['corner']) => Needs;

export interface Coupling {
  readonly inductance: number;
  readonly capacitance: number;
}

export const UNCOUPLED: Coupling = { inductance: 1, capacitance: 1 };
