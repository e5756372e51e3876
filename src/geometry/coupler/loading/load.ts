import type { Loading, PerArm, Placement } from '../../../spec/spec.js';
import type { Keys } from '../../../spec/write/keys.js';
import type { Problem } from '../../../support/errors.js';
import type { Complex } from '../../../support/math/complex.js';
import type { Knob } from '../../../support/optimiser/demands.js';
import type { DrawnLoad, Mount } from '../../cell.js';
import type { Rectangle } from '../../shapes.js';
import { halfHeightOf, type Junction, type Site } from '../junctions.js';
import type { Key, Values } from '../values.js';

/** A junction with its load drawn on it. */
export interface Loaded extends Junction, DrawnLoad {}

/** A way to load the junctions, for one spec. Everything that differs between chips, stubs and no load is here. */
export interface Load {
  readonly placement?: Placement;
  /** Loadings to try in turn, where the spec leaves a choice that a trial has to settle. */
  readonly undecided?: readonly Loading[];
  /** What the spec allows in its place: for the least area, for more power, and of another kind. */
  readonly relatives: () => Loading[];
  readonly forMorePower: () => Loading[];
  readonly substitutes: () => Loading[];
  /** The form of it that suits this capacitance, where the spec leaves that open. */
  readonly suited?: (capacitancePf: number) => Loading | undefined;
  /** False if the spec leaves the choice open and another of its relatives is made for these values. */
  readonly suits?: (valuesPf: readonly number[]) => boolean;
  /** Whether this capacitance is too small for it to hold well from board to board. */
  readonly hasLowYield?: (capacitancePf: number) => boolean;
  /** The arms that it is usually best with. */
  readonly usualAnglesDeg: PerArm<number>;
  /** The keys of a spec's `loading` that pin it as it is drawn. */
  readonly pinned: (mounts: readonly Mount[]) => Record<string, unknown>;

  /** Its dimensions, as the textbook would have them for this capacitance. */
  readonly textbook: (junction: Junction, capacitancePf: number) => Partial<Values>;
  /** Where tuning should start, if not at the textbook. */
  readonly start?: (loaded: Loaded, textbook: Values) => Partial<Values>;
  /** The dimensions that set its susceptance, with their bounds. */
  readonly knobs: (site: Site, textbook: Values, wavelengthMm: number) => Knob<Key>[];
  /** Those that trim it finely, within `reach` wavelengths. */
  readonly trims?: (site: Site, wavelengthMm: number, reach: number) => Knob<Key>[];
  /** The values that `site.capacitance` can be bought in. Nothing if any will do. */
  readonly stock?: (site: Site) => readonly number[] | undefined;

  readonly draw: (junction: Junction, values: Partial<Values>) => DrawnLoad;
  /** Divides the field solver's cell sizes. */
  readonly refinement: number;

  /** The closed form: its admittance at each frequency. */
  readonly admittance: (loaded: Loaded) => (frequencyHz: number) => Complex;
  /** How far the closed form has put the centre from the field solver's, on a thin board. */
  readonly closedFormErrorPercent: number;
  /** In series with its capacitance, if it is lumped. */
  readonly inductanceNh?: (loaded: Loaded) => number;
  /** How near it is to resonance: at 1 it becomes hard to predict. */
  readonly resonanceUsage?: (loaded: Loaded) => number;
  /** Why it cannot go with the rest of the spec at all. */
  readonly refusals?: readonly Problem[];
  /** Why it cannot work as drawn. Tuned artwork is held to more than artwork that is only analysed. */
  readonly check?: (loaded: Loaded, tuned: boolean) => Problem[];

  readonly words: LoadWords;
}

export interface LoadWords {
  /** Such as "0402 chips outside". */
  readonly name: string;
  /** What takes up room on the arms. */
  readonly occupant: string;
  /** The load's own part in a failed tuning, if it has one. */
  readonly blame?: (site: Site, values: Values, wantedPf?: number) => Problem[];
  /** Why tuning moves each of its dimensions. */
  readonly reasons: (site: Site, values: Values, wantedPf?: number) => Partial<Record<Key, string>>;
  /** For the dimensioned picture. */
  readonly caption?: (loaded: Loaded) => string;
  readonly assumptions?: (loads: readonly Loaded[]) => (string | false)[];
  /** `percentPerNh` is how far inductance in the loads moves the centre. */
  readonly warnings?: (loads: readonly Loaded[], percentPerNh: number) => (string | false)[];
  /** The keys of a spec's `loading` that give this load. */
  readonly specKeys: () => Keys;
}

/** How far a feature stands off the edge of the line that it loads. */
export function standOffOf({ y0, y1 }: Rectangle, junction: Junction, placement: Placement): number {
  const edge = placement === 'inside' ? junction.seriesWidthMm / 2 : halfHeightOf(junction);
  return Math.min(Math.abs(y0 - junction.y), Math.abs(y1 - junction.y)) - edge;
}
