/** The library's entry for Node: what needs threads, the disk or openEMS. The command is built on it. docs/library.md describes it. */
import type { Design } from '../design/design.js';
import { chooseDesign } from '../design/search/choose.js';
import type { SearchLimits } from '../design/verdict/judge.js';
import type { Files } from '../output/fab/fab-files.js';
import type { Spec } from '../spec/spec.js';
import { type Comparison, type Family, studyFamily } from '../studies/compare.js';
import { studyMeasurement } from '../studies/measure/measure.js';
import type { Build, MeasuredFile, Measurement, MeasureOptions } from '../studies/measure/measurement.js';
import { studyTolerance, type ToleranceStudy } from '../studies/tolerance/tolerance.js';
import { verify as verifyOn } from '../studies/verify.js';
import { parseSpecFile } from './load-spec.js';
import { findOpenEms, type VerifyOptions } from './openems.js';
import { type RunOptions, run, throwIfAborted } from './threads.js';
import { writeOutput } from './write-output.js';

export { listTemplates } from './package-files.js';
export type { RunOptions, VerifyOptions };

/** Reads a spec, and the substrate's and capacitors' files that it names. */
export const loadSpec = (path: string): Spec => parseSpecFile(path);

/** As `branchline build`. */
export const design = (spec: Spec, options?: RunOptions): Promise<Design> => run(chooseDesign(spec), options);

/** As `branchline smallest`. */
export const smallest = (spec: Spec, limits: SearchLimits = {}, options?: RunOptions): Promise<Design> =>
  run(chooseDesign(spec, limits), options);

/** As `branchline compare`. */
export const compare = (spec: Spec, family: Family, options?: RunOptions): Promise<Comparison> =>
  run(studyFamily(spec, family), options);

/** As `branchline tolerance`, for a finished design. */
export const tolerance = (coupler: Design, options?: RunOptions): Promise<ToleranceStudy> =>
  run(studyTolerance(coupler), options);

/** As `branchline measure`. */
export const measure = (
  build: Build,
  files: readonly MeasuredFile[],
  options: MeasureOptions & RunOptions = {},
): Promise<Measurement> => run(studyMeasurement(build, files, options), options);

/** As `branchline verify`. The design's report then has `verification`, which says whether it passed in openEMS. */
export async function verify(spec: Spec, options: VerifyOptions = {}): Promise<Design> {
  const { refine = false, onProgress, signal } = options;
  const build = (chosen: Spec) => design(chosen, options);
  const verified = await verifyOn(spec, findOpenEms(options), refine, { onProgress, build });
  await throwIfAborted(signal);
  return verified;
}

/** The commands whose files may share a folder. Each is named for the JSON file that it writes. */
const KINDS = ['report', 'compare', 'tolerance', 'measure'];

/**
 * Writes files into a folder, wholly or not at all. They replace those of an earlier call with the same kind of result.
 * A file that branchline did not write is never overwritten.
 */
export function writeFiles(folder: string, files: Files): void {
  writeOutput(folder, KINDS.find((kind) => `${kind}.json` in files) ?? 'other', files);
}
