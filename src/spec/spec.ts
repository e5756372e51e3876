import type { Touchstone } from '../support/touchstone/touchstone.js';
import type { Fab, Substrate } from './board.js';
import type { LaunchSizes } from './presets/connectors.js';
import type { PackageName } from './presets/packages.js';
import type { GradeLetter } from './presets/series.js';

/** The microstrip line on which a maker measured a part. */
export interface Fixture {
  readonly permittivity: number;
  readonly heightMm: number;
  readonly widthMm: number;
  /** Between its reference planes. */
  readonly lengthMm: number;
  /** Absent: half-ounce copper. It matters only on a fixture of more than about 4 mm. */
  readonly copperMm?: number;
}

export const ARM_NAMES = ['series', 'shunt'] as const;
export type ArmName = (typeof ARM_NAMES)[number];
export type PerArm<T> = Readonly<Record<ArmName, T>>;
export const perArm = <T>(make: (arm: ArmName) => T): PerArm<T> => ({ series: make('series'), shunt: make('shunt') });

export type ArmChoice =
  | { readonly by: 'impedance'; readonly impedanceOhm: number }
  | { readonly by: 'angle'; readonly angleDeg: number }
  | { readonly by: 'width'; readonly widthMm: number };

export type Placement = 'outside' | 'inside';

export interface ChipLoading {
  readonly type: 'chip';
  readonly package: PackageName;
  readonly placement: Placement;
  /** A list is the user's stock, in pF. */
  readonly values: 'standard' | 'exact' | readonly number[];
  /** Absent: the part's own. */
  readonly eslNh?: number;
  readonly esrOhm?: number;
  /** Absent: the package's series. */
  readonly part?: PartChoice;
  /** The corners' grade, then the middle arm's; either stands in where the other is not sold. Absent: the loosest that will do. */
  readonly grades?: readonly GradeLetter[];
  /** @internal Whether a search picked the package. */
  readonly chosen?: boolean;
  /** @internal The widest tolerance that the design allows, as a share of the value. */
  readonly allowedShare?: number;
}

export interface CapacitorTolerance {
  readonly value: number;
  readonly unit: 'pF' | '%';
}

/** A capacitor that the spec describes in full. */
export interface ListedPart {
  readonly valuePf: number;
  readonly partNumber: string;
  readonly maker: string;
  readonly eslNh: number;
  readonly esrOhm: number;
  readonly volts?: number;
  readonly tolerance?: CapacitorTolerance;
}

export type PartChoice =
  | { readonly by: 'series'; readonly series: string }
  | { readonly by: 'list'; readonly parts: readonly ListedPart[] }
  | {
      readonly by: 'files';
      readonly files: readonly { readonly name: string; readonly data: Touchstone }[];
      /** Absent: the likeliest is assumed. */
      readonly fixture?: Fixture;
    };

export type Loading =
  | ChipLoading
  /** Without a placement, stubs go inside the ring if they fit. */
  | { readonly type: 'stub'; readonly placement?: Placement }
  | { readonly type: 'none' };

/** Every value that is drawn. Arm lengths run along the centre line, from junction to junction. */
export interface Dimensions {
  readonly seriesWidthMm: number;
  readonly seriesLengthMm: number;
  readonly shuntWidthMm: number;
  readonly shuntLengthMm: number;
  readonly feedWidthMm: number;
  /** From the corner's centre to the port. Zero: just long enough to clear the corner's fields. */
  readonly feedLengthMm: number;
  readonly capacitancePf: number;
  /** Printed trim: how far the capacitor's signal pad stands off its arm. */
  readonly padExtensionMm: number;
  readonly stubLengthMm: number;
  /** With two sections: the middle arm and its loads. `seriesLengthMm` is then that of one section. */
  readonly middleWidthMm?: number;
  readonly middleCapacitancePf?: number;
  readonly middlePadExtensionMm?: number;
  readonly middleStubLengthMm?: number;
  /** With folded arms: the legs in one quadrant, the gap between them, and the distance between the feeds' centres. */
  readonly seriesLegs?: number;
  readonly shuntLegs?: number;
  readonly legGapMm?: number;
  readonly ringHeightMm?: number;
}

export interface FrequencyRange {
  readonly startHz: number;
  readonly stopHz: number;
}

/** The worst that the coupler may be, anywhere in its band. */
export interface Limits {
  readonly returnLossDb: number;
  readonly isolationDb: number;
  readonly imbalanceDb: number;
  readonly phaseDeg: number;
  readonly lossDb: number;
  /** The box that it must fit without its feeds, either way round. */
  readonly outlineMm?: readonly [number, number];
  /** The box that it may take from a board, with its clearance, either way round. */
  readonly footprintMm?: readonly [number, number];
  /** The least share of real boards that must hold the others. */
  readonly yieldPercent?: number;
}

const DEFAULT_LIMITS: Limits = { returnLossDb: 20, isolationDb: 20, imbalanceDb: 0.5, phaseDeg: 3, lossDb: 1 };

export const limitsOf = ({ limits }: Pick<Spec, 'limits'>): Limits => ({ ...DEFAULT_LIMITS, ...limits });

export interface Sweep {
  readonly startHz: number;
  readonly stopHz: number;
  readonly points: number;
}

/** What a tolerance study varies, each as ± its value, and what counts as a good board. */
export interface ToleranceSpec {
  /** Absent: the study picks a grade. */
  readonly capacitor?: CapacitorTolerance;
  readonly eslNh: number;
  readonly permittivityPercent: number;
  readonly heightPercent: number;
  /** Of a trace's width. */
  readonly etchMm: number;
  /** Of the finished copper's thickness. Absent: none. */
  readonly copperPercent?: number;
  /** Of the centre frequency, for the solver's own error. Absent: what was measured for that kind of design. */
  readonly modelPercent?: number;
  readonly startHz: number;
  readonly stopHz: number;
  readonly returnLossDb: number;
  readonly isolationDb: number;
  readonly imbalanceDb: number;
  readonly phaseDeg: number;
  readonly lossDb?: number;
  readonly yieldPercent: number;
  readonly trials: number;
  readonly seed: number;
}

export const RESISTOR_PACKAGES = ['0402', '0603', '0805', '1206', '2010', '2512'] as const;
export const RESISTOR_COUNTS = [1, 2, 4] as const;
export type ResistorPackage = (typeof RESISTOR_PACKAGES)[number];

/** What the spec says of the resistor on port 4. The rest is chosen for the power that it must take. */
export interface TerminationChoice {
  readonly partNumber?: string;
  /** Each part's value. Absent: what its number says, or else what gives the ports' impedance. */
  readonly resistanceOhm?: number;
  /** Equal resistors in parallel. Absent: one of a named part, or else as few as make a good load. */
  readonly count?: number;
  /** Each part's rating. Without a part, the least rating of the whole load. */
  readonly powerW?: number;
  readonly package?: ResistorPackage;
  /** The open stub and the narrow neck that match it. With neither stated, they are tuned. */
  readonly stubMm?: number;
  readonly neckMm?: number;
}

/** @internal The keys that the product may choose where a spec is silent. */
export type OpenKey =
  | `arms.${ArmName}`
  | `loading.${'type' | 'package' | 'placement'}`
  | `tolerance.${'etch' | 'esl' | 'yield'}`
  | 'mask'
  | 'pour'
  | 'finish';

/** A checked spec, with presets resolved and defaults filled in. Make one with `parseSpec`. */
export interface Spec {
  /** Plain ASCII, which is safe in a path and in every format. */
  readonly name: string;
  /** The name as it was typed, where that is not plain. */
  readonly title?: string;
  /** Doubts about how the text was read. They become warnings. */
  readonly notices?: readonly string[];
  readonly frequencyHz: number;
  readonly impedanceOhm: number;
  readonly couplingDb: number;
  readonly arms: PerArm<ArmChoice>;
  readonly substrate: Substrate;
  readonly loading: Loading;
  readonly tuning: 'field' | 'circuit' | 'none';
  readonly fixed: Partial<Dimensions>;
  readonly fab: Fab;
  readonly connectors: 'none' | 'sma-edge';
  /** With `sma-edge`: a connector from `branchline list`. Absent: the one that suits the board's thickness. */
  readonly connector?: string;
  /** With `sma-edge`: the launch's sizes that are pinned. The rest are matched to the connector. */
  readonly launch?: Partial<LaunchSizes>;
  readonly sweep: Sweep;
  readonly tolerance: ToleranceSpec;
  /** Keys that were given but mean nothing for this kind of loading. */
  readonly ignored: readonly string[];
  /** Where `limits` must hold. With a band, `design` chooses all that the spec leaves open. */
  readonly band?: FrequencyRange;
  /** Those that differ from the defaults. */
  readonly limits?: Partial<Limits>;
  /** Absent: one, unless a band needs two. */
  readonly sections?: 1 | 2;
  /** Whether the arms meander. Absent: only where a search finds that smaller. */
  readonly fold?: boolean;
  /** What the coupler must take, continuously, into port 1. */
  readonly powerW?: number;
  /** Which packages a search may choose. Absent: see `assemblyOf`. */
  readonly assembly?: 'machine' | 'hand' | 'fine';
  /** The worst VSWR on the outputs, at any phase. Absent: they are matched. */
  readonly mismatch?: number;
  /** Grounded top copper lies this far from the coupler and its feeds. Absent: there is none. */
  readonly pourGapMm?: number;
  /** A grounded cover lies this far above the laminate. Absent: there is none. */
  readonly lidHeightMm?: number;
  /** A resistor on port 4. Absent: port 4 is a port like the others. */
  readonly termination?: TerminationChoice;
  /** @internal Keys that the text left out; see `isOpen`. */
  readonly unstated?: readonly OpenKey[];
}

/** The spec key that pins a dimension: `seriesWidthMm` is `fixed.seriesWidth`. */
export const fixedKey = (dimension: keyof Dimensions): string => `fixed.${dimension.replace(/(Mm|Pf)$/, '')}`;

/** With no load to shorten them, the arms are a quarter wave long and the spec's `arms` mean nothing. */
export const isConventional = ({ loading }: { readonly loading: Pick<Loading, 'type'> }): boolean =>
  loading.type === 'none';

/** Whether the coupler is judged by its limits over a band, and not by the target at one frequency. */
export const isForBand = ({ band, sections }: Pick<Spec, 'band' | 'sections'>): boolean =>
  band !== undefined || sections === 2;

/** @internal A coupler for one frequency has no limit on its loss, unless the spec has `limits`. */
export const judgesLoss = (spec: Pick<Spec, 'band' | 'sections' | 'limits'>): boolean =>
  isForBand(spec) || spec.limits !== undefined;

/** @internal A loss limit that never binds. */
export const ANY_LOSS_DB = 100;

/** @internal The limits that a design is held to. */
export const heldLimitsOf = (spec: Pick<Spec, 'band' | 'sections' | 'limits'>): Limits => ({
  ...limitsOf(spec),
  ...(!judgesLoss(spec) && { lossDb: ANY_LOSS_DB }),
});

/** A test board is soldered by hand as a rule. */
export const assemblyOf = ({ assembly, connectors }: Spec): NonNullable<Spec['assembly']> =>
  assembly ?? (connectors === 'none' ? 'machine' : 'hand');
