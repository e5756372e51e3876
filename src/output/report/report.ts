import type { Option, SearchResult } from '../../design/design.js';
import type { Move } from '../../design/pipeline/moves.js';
import type { Check } from '../../design/verdict/checks.js';
import type { BandResult } from '../../design/verdict/judge.js';
import type { Port } from '../../geometry/board/layout.js';
import type { Part } from '../../parts/capacitors/part.js';
import type { ModelName } from '../../simulation/accuracy.js';
import type { Figures } from '../../simulation/figures.js';
import type { PowerRating } from '../../simulation/power/rating.js';
import type { Spread } from '../../simulation/yield/spread.js';
import type { Fab, Substrate } from '../../spec/board.js';
import type { PackageName } from '../../spec/presets/packages.js';
import type { Limits, Loading, PerArm, Placement, Spec } from '../../spec/spec.js';
import type { Criteria } from '../../spec/yield-demand.js';
import { round } from '../../support/math/scalar.js';
import type { IdealArm, IdealCircuit } from '../../synthesis/synthesise.js';
import type { OnBoardLoad } from './notes/parts.js';
import type { TestBoard } from './notes/test-board.js';

interface Size {
  readonly widthMm: number;
  readonly lengthMm: number;
}

export type Predicted = Figures & {
  readonly model: ModelName;
  readonly targetSplitDb: number;
  /** The verdict on the design. That on a test board is reached at its connectors. */
  readonly meetsTarget: boolean;
  readonly expectedCentreErrorPercent: number;
};

/** The contents of report.json; docs/outputs.md describes each key. */
export interface Report {
  readonly formatVersion: 1;
  readonly name: string;
  /** The name as it was typed, where that differs. */
  readonly title?: string;
  readonly frequencyHz: number;
  readonly sections: 1 | 2;
  readonly limits: Limits;
  readonly powerW?: number;
  /** The worst case over the spec's band. Two sections with no band have the widest in which their limits hold. */
  readonly band?: BandResult & { readonly yieldPercent: number; readonly yieldAfterReworkPercent?: number };
  /** The share of real boards that hold `within`: the limits over the band, or with no band those under `tolerance`. */
  readonly yield: {
    readonly percent: number;
    /** If those that fail get another value of capacitor. */
    readonly afterReworkPercent?: number;
    readonly within: Criteria;
  };
  /** Area against yield, by area. Each `spec` builds that design. */
  readonly frontier: readonly (Pick<Option, 'areaMm2' | 'yieldPercent' | 'lossDb' | 'description' | 'specLines'> & {
    readonly narrowestTraceMm: number;
    readonly chosen: boolean;
    readonly spec: string;
  })[];
  /** Whether the design is fit to fabricate, with each limit and each part of the target that it was held against. */
  readonly verdict: { readonly passed: boolean; readonly limits: readonly Check[]; readonly target: readonly Check[] };
  readonly impedanceOhm: number;
  readonly couplingDb: number;
  readonly tuning: Spec['tuning'];
  readonly loading: { readonly type: Loading['type']; readonly placement?: Placement; readonly package?: PackageName };
  readonly substrate: Substrate;
  readonly fab: Fab;
  readonly ideal: PerArm<IdealArm> & {
    readonly capacitancePf: number;
    readonly bandwidthPercent: number;
    readonly middle?: IdealCircuit['middle'];
  };
  readonly microstrip: PerArm<Size & { readonly effectivePermittivity: number }> & {
    readonly feed: { readonly widthMm: number };
  };
  readonly drawn: PerArm<Size> & {
    readonly feed: Size;
    readonly padExtensionMm: number;
    readonly stub?: Size;
    readonly folded: boolean;
    /** The legs in one quadrant, the gap between them, and the distance between the feeds' centres. */
    readonly fold?: {
      readonly seriesLegs: number;
      readonly shuntLegs: number;
      readonly gapMm: number;
      readonly ringHeightMm: number;
    };
    readonly middle?: Size & { readonly padExtensionMm: number; readonly stub?: Size };
  };
  readonly moves: readonly Move[];
  readonly ports: readonly Port[];
  readonly capacitors: readonly (Omit<Part, 'description'> & {
    readonly ref: string;
    readonly gap: { readonly xMm: readonly number[]; readonly yMm: readonly number[]; readonly axis: 'x' | 'y' };
  })[];
  /** At `ports`. */
  readonly predicted: Predicted;
  /** How real boards will differ from the prediction. */
  readonly spread: Spread;
  readonly power: PowerRating;
  /** What the load on port 4 must take. */
  readonly termination: { readonly watts: number } & Partial<OnBoardLoad>;
  /** All but the thickness come with connectors. `predicted` is then at the board's edges. */
  readonly board: { readonly thicknessMm: number; readonly predicted?: Predicted } & Partial<TestBoard>;
  readonly electricalHeight: { readonly wavelengths: number; readonly trustedUpTo: number };
  readonly conventional: Figures;
  readonly conventionalTwoSection?: Figures & { readonly areaMm2: number; readonly sizeMm: readonly number[] };
  readonly area: {
    readonly couplerMm2: number;
    readonly conventionalMm2: number;
    readonly ratio: number;
    readonly couplerSizeMm: readonly number[];
    readonly conventionalSizeMm: readonly number[];
    /** The copper with its feeds and its clearance: the box of the KiCad keep-out, or of the pour's opening. */
    readonly footprintMm2: number;
    readonly footprintSizeMm: readonly number[];
    readonly conventionalFootprintMm2: number;
    readonly conventionalFootprintSizeMm: readonly number[];
    readonly boardSizeMm: readonly number[];
  };
  /** What the coupler was tuned with. */
  readonly surroundings: { readonly pourGapMm?: number; readonly lidHeightMm?: number };
  /** How near other top copper may come, and a cover if it was tuned without one. */
  readonly clearance: { readonly copperMm: number; readonly lidMm?: number };
  /** From `branchline verify`: openEMS's figures for the same artwork; with connectors, at the board's edges. */
  readonly verification?: Figures & {
    readonly centreDifferencePercent: number;
    readonly meetsTarget: boolean;
    readonly missed: readonly string[];
    readonly missedThroughLoss: readonly string[];
    readonly refinements: number;
    readonly metalShiftPercent: number;
    /** openEMS's own, on this kind of design. */
    readonly expectedCentreErrorPercent: number;
    readonly band?: BandResult;
  };
  /** From `smallest`. */
  readonly search?: SearchResult;
  /** What was chosen in place of a default, and why. */
  readonly choices: readonly string[];
  readonly alternatives: readonly Option[];
  readonly assumptions: readonly string[];
  readonly warnings: readonly string[];
  /** The text of spec.yaml, so that the report alone is enough for `measure`. */
  readonly spec: string;
}

/** Rounds every number to what its unit warrants, so that a last-bit difference between machines stays out of files. */
export function tidy<T>(value: T, key = ''): T {
  if (Array.isArray(value)) return value.map((item) => tidy(item, key)) as T;
  if (typeof value === 'object' && value !== null) {
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, tidy(item, name)])) as T;
  }
  if (typeof value !== 'number' || key === 'resistivityOhmM') return value;
  return round(value, key.endsWith('Hz') ? 0 : /(Db|Deg|[pP]ercent|Mm2)$/.test(key) ? 3 : 6) as T;
}
