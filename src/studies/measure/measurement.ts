/** What `measure` takes and gives. docs/measure.md describes each key. */

import type { Design } from '../../design/design.js';
import type { Figures } from '../../simulation/figures.js';
import type { FrequencyRange } from '../../spec/spec.js';
import type { SweepPoint } from '../../synthesis/response.js';

/** report.json, as text, bytes or an object. */
type StoredReport = string | Uint8Array | object;

/** What was built: a design, or its report.json from any release, with its spec.yaml if it has one. */
export type Build = Design | StoredReport | { readonly report: StoredReport; readonly spec?: string | Uint8Array };

export interface MeasuredFile {
  /** One that ends in .csv is read as CSV, and any other as Touchstone. */
  readonly name: string;
  readonly content: string | Uint8Array;
  /** What it holds, where its name does not say: the board's ports in the file's order, such as "1-3"; a trace, such as "s31"; or "thru" or "line". */
  readonly as?: string;
}

export interface MeasureOptions {
  /** Called with a few words before each slow step. */
  readonly onProgress?: (step: string) => void;
  /** False writes next.yaml without building it, which takes as long as any build of it. It then has no figures. */
  readonly tryNext?: boolean;
  /** True gives the rework and next.yaml even if the fit needs values that the build's materials cannot have. */
  readonly trustFit?: boolean;
}

export interface FileUse extends FrequencyRange {
  readonly name: string;
  /** As `MeasuredFile.as`, after any swap has been put right. */
  readonly as: string;
  readonly points: number;
  readonly used: boolean;
  /** Those that were measured, such as "S31", in the board's ports. */
  readonly traces: readonly string[];
}

/** A single bad point, which was left out. */
export interface Outlier {
  readonly file: string;
  readonly trace: string;
  readonly frequencyHz: number;
  /** As the file has it, and as its neighbours give it. */
  readonly measuredDb: number;
  readonly expectedDb: number;
  /** How far its phase is from theirs. */
  readonly phaseErrorDeg: number;
}

/** A limit that the files may say nothing of, by its key in a spec's `limits`. */
export type Unmeasured = 'returnLoss' | 'isolation' | 'phase';

export interface LimitResult {
  /** Its key in a spec's `limits`. */
  readonly key: string;
  readonly name: string;
  readonly unit: string;
  readonly limit: number;
  readonly predicted: number;
  readonly measured: number;
  readonly withoutAdapters: number;
  readonly met: boolean;
}

/** The worst case over the band, or at the design frequency if the build has no band. */
export interface Verdict extends FrequencyRange {
  readonly met: boolean;
  /** False if the sweep leaves out part of the band, which is then not judged. */
  readonly wholeBand: boolean;
  /** False if the data look uncalibrated. Without both of these, no board passes. */
  readonly trusted: boolean;
  /** These are not among `limits`. With any of them, `met` is false. */
  readonly unmeasured: readonly Unmeasured[];
  readonly limits: readonly LimitResult[];
}

export interface Fitted {
  readonly nominal: number;
  readonly value: number;
  /** Two standard deviations. */
  readonly plusMinus: number;
  /** False where the data add little to what the tolerance says. */
  readonly determined: boolean;
}

export interface Adapter {
  readonly port: number;
  /** One way, and at the design frequency. */
  readonly delayPs: number;
  readonly lossDb: number;
  readonly plusMinusPs: number;
  readonly plusMinusDb: number;
}

export interface Fit {
  /** A poor fit misses the data, or needs an implausible board. Its values mean nothing, and no advice is drawn from them. */
  readonly quality: 'good' | 'rough' | 'poor';
  /** The fitted values that the build's materials cannot have, in words. With any, the fit is poor, or rough under `trustFit`. */
  readonly implausible: readonly string[];
  /** The root-mean-square distance between the measured and the fitted S-parameters, and the same with the board as designed. */
  readonly misfit: number;
  readonly misfitAsDesigned: number;
  readonly permittivity: Fitted;
  readonly heightMm: Fitted;
  /** Added to every trace's width. */
  readonly etchMm: Fitted;
  /** It stands for all loss on the board beyond what was predicted. */
  readonly lossTangent: Fitted;
  readonly capacitancePf?: Fitted;
  readonly middleCapacitancePf?: Fitted;
  readonly eslNh?: Fitted;
  /** With connectors: what each launch has in excess of the model's. */
  readonly launchPf?: Fitted;
  /** With a load on port 4: each of its resistors. */
  readonly resistorOhm?: Fitted;
  readonly resistorNh?: Fitted;
  readonly adapters: readonly Adapter[];
  /** What the coupon says by itself. */
  readonly coupon?: { readonly permittivity: number; readonly lossDbPerMm: number; readonly returnLossDb: number };
  /** What the data cannot tell apart, in sentences. */
  readonly undetermined: readonly string[];
}

/** The best capacitors for the board that was measured. */
export interface Rework {
  /** False if those on it are the best already. */
  readonly change: boolean;
  readonly parts: readonly {
    readonly site: 'corner' | 'middle';
    readonly count: number;
    readonly fromPf: number;
    readonly valuePf: number;
    readonly partNumber: string;
    readonly maker: string;
    readonly grade: string;
  }[];
  readonly predicted: Figures;
  readonly met: boolean;
}

/** The second board. */
export interface Next {
  /** The text of next.yaml. */
  readonly spec: string;
  /** What it gives on the fitted laminate, with the fitted etch. Absent if the fit is poor, or it cannot be built. */
  readonly predicted?: Figures;
  /** How far the fit's uncertainty could move its centre: two standard deviations. */
  readonly centrePlusMinusPercent?: number;
  readonly capacitancesPf?: readonly number[];
}

/** A board's measurement beside its build, as plain data. `measurementFiles` gives its files. */
export interface Measurement {
  readonly formatVersion: 1;
  readonly name: string;
  readonly frequencyHz: number;
  readonly couplingDb: number;
  readonly files: readonly FileUse[];
  readonly outliers: readonly Outlier[];
  /** As the files have it, with the adapters. A figure under `verdict.unmeasured` is a stand-in here, and null in measure.json. */
  readonly measured: Figures & {
    readonly model: 'measured';
    readonly targetSplitDb: number;
    readonly meetsTarget: boolean;
    /** What the noise leaves open. */
    readonly expectedCentreErrorPercent: number;
    /** Where |S11| is least, and where |S41| is. Connectors move the first more than the second. */
    readonly matchNullHz: number;
    readonly isolationNullHz: number;
  };
  readonly withoutAdapters: Figures;
  readonly predicted: Figures;
  readonly verdict: Verdict;
  readonly fit: Fit;
  /** Absent without capacitors, or if the fit is poor. */
  readonly rework?: Rework;
  readonly next: Next;
  /** What to do, in sentences. */
  readonly advice: readonly string[];
  readonly warnings: readonly string[];
  /** All at the same frequencies. `fitted` has the adapters, as `measured` does. measure.json leaves these out. */
  readonly curves: {
    readonly measured: readonly SweepPoint[];
    readonly predicted: readonly SweepPoint[];
    readonly fitted: readonly SweepPoint[];
    readonly reworked?: readonly SweepPoint[];
  };
}
