export const FINISHES = ['enig', 'hasl', 'silver', 'tin', 'osp', 'none'] as const;
export type Finish = (typeof FINISHES)[number];

/** As a fab's order form has them. */
export const FINISH_NAMES: Readonly<Record<Finish, string>> = {
  enig: 'ENIG',
  hasl: 'HASL',
  silver: 'Immersion silver',
  tin: 'Immersion tin',
  osp: 'OSP',
  none: 'None',
};

export type Ply =
  | { readonly kind: 'copper'; readonly thicknessMm: number }
  | {
      readonly kind: 'core' | 'prepreg';
      readonly thicknessMm: number;
      readonly material: string;
      readonly permittivity: number;
      readonly lossTangent: number;
    };

/** The cured mask: a coat that follows the copper. */
export interface SolderMask {
  readonly onLaminateMm: number;
  /** On the top and sides of a trace. */
  readonly onCopperMm: number;
  readonly permittivity: number;
  readonly lossTangent: number;
}

/** What the line models need to know of a board. */
export interface Stack {
  readonly permittivity: number;
  readonly heightMm: number;
  /** As it is ordered. `profileOf` gives the cross-section that is solved. */
  readonly copperMm: number;
  /** The top copper's thickness with its plating. Absent: `copperMm`. */
  readonly finishedCopperMm?: number;
  /** How much narrower a trace's top is than its foot. Absent: it is a rectangle. */
  readonly topNarrowerMm?: number;
  /** What the fab adds to the drawn width of every trace. Absent: nothing. */
  readonly etchMm?: number;
  readonly lossTangent: number;
  readonly roughnessMm: number;
  readonly resistivityOhmM: number;
  /** What is plated on the bare copper. Absent: nothing that changes the lines. */
  readonly finish?: Finish;
  /** Whether solder mask lies over the RF copper. Absent: it does not. */
  readonly mask?: 'open' | 'covered';
  /** The coat that `mask: covered` means. Absent: the generic fab's. */
  readonly solderMask?: SolderMask;
  /** Where `permittivity` and `lossTangent` hold: the design frequency. Absent: they hold at every frequency. */
  readonly permittivityAtHz?: number;
  /** The stack-up from the top down, where there is more to it than one core between like foils. Read it by `pliesOf`. */
  readonly plies?: readonly Ply[];
}

/** The top copper in cross-section: a trapezoid, whose foot is the trace's width. */
export interface Profile {
  readonly thicknessMm: number;
  readonly topNarrowerMm: number;
}

export const profileOf = (stack: Pick<Stack, 'copperMm' | 'finishedCopperMm' | 'topNarrowerMm'>): Profile => ({
  thicknessMm: stack.finishedCopperMm ?? stack.copperMm,
  topNarrowerMm: stack.topNarrowerMm ?? 0,
});

/** The largest etch that a spec may state, either way. */
export const MOST_ETCH_MM = 0.2;

/** The foot of a trace that is drawn this wide. An etch that would cut it leaves a sliver. */
export const etchedMm = (widthMm: number, { etchMm = 0 }: Pick<Stack, 'etchMm'>): number =>
  Math.max(widthMm + etchMm, widthMm / 20);

export interface Substrate extends Stack {
  readonly material: string;
  /** Copper layers of the board that this dielectric belongs to. Above 2, the ground is an inner layer. */
  readonly layers: number;
  /** The thickness to order, within 10 % of the sum of the plies. */
  readonly nominalThicknessMm?: number;
  /** The values as their source gives them, where that is at another frequency than the design's. */
  readonly stated?: { readonly permittivity: number; readonly lossTangent: number; readonly frequencyHz: number };
  /** Each ± its value. Absent: what is typical of such a laminate. */
  readonly heightTolerancePercent?: number;
  readonly permittivityTolerancePercent?: number;
  /** Through the laminate, for the power rating. Absent: FR-4's. */
  readonly thermalConductivityWPerMK?: number;
  readonly source: string;
  /** Keys whose values are estimates or defaults, not data. */
  readonly estimated: readonly string[];
}

/** The least that a fab makes of close parallel legs of one net, and the only finishes that it makes them in. */
export interface CoilRule {
  readonly minTraceMm: number;
  readonly minSpaceMm: number;
  readonly finishes?: readonly Finish[];
}

export interface Fab {
  readonly name: string;
  readonly minTraceMm: number;
  readonly minSpaceMm: number;
  readonly viaDrillMm: number;
  readonly viaPadMm: number;
  readonly holeToHoleMm: number;
  readonly edgeClearanceMm: number;
  readonly maskExpansionMm: number;
  readonly maskWebMm: number;
  /** For folded arms: without solder mask, and under it. Absent: it has no rules for them. */
  readonly coils?: { readonly bare?: CoilRule; readonly covered?: CoilRule };
  /** Each ± its value: of a trace's width, and of the finished copper's thickness. Absent: it states none. */
  readonly widthTolerancePercent?: number;
  readonly copperTolerancePercent?: number;
  /** What it sells, its default first. Absent: every finish. */
  readonly finishes?: readonly Finish[];
  /** The greatest board, either way round. Absent: it states none. */
  readonly maxSizeMm?: readonly [number, number];
  /** The boards that it stocks. Where a list is absent, it makes any. */
  readonly makes?: {
    readonly layers?: readonly number[];
    readonly copperMm?: readonly number[];
    readonly thicknessMm?: readonly number[];
    readonly laminates?: readonly string[];
  };
  /** Why a limit is not the preset's usual one. */
  readonly notes?: readonly string[];
}

/** @internal The least distance between two vias' centres, with two micrometres for rounding. */
export const leastViaPitchMm = (fab: Fab): number => Math.max(fab.viaPadMm, fab.viaDrillMm + fab.holeToHoleMm) + 0.002;
