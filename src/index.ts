/** The public API. It runs in Node and in browsers; docs/library.md describes it. */

export type { Design, DesignOptions } from './design/design.js';
export { design, smallest } from './design/search/choose.js';
export type { SearchLimits } from './design/verdict/judge.js';
export type { Layout } from './geometry/board/layout.js';
export type { Files } from './output/fab/fab-files.js';
export { exportFiles, type Format } from './output/files.js';
export type { Report } from './output/report/report.js';
export { comparisonFiles } from './output/report/studies/compare-report.js';
export { measurementFiles } from './output/report/studies/measure-report.js';
export { toleranceFiles } from './output/report/studies/tolerance-report.js';
export { toReport } from './output/report/to-report.js';
export { listPresets, type Presets } from './parts/list.js';
export type { Figures } from './simulation/figures.js';
export { type ParseOptions, parseSpec } from './spec/read/parse.js';
export type { Dimensions, Spec } from './spec/spec.js';
export { type Comparison, compare, type Family } from './studies/compare.js';
export { measure } from './studies/measure/measure.js';
export type { Build, MeasuredFile, Measurement, MeasureOptions } from './studies/measure/measurement.js';
export { type ToleranceStudy, tolerance } from './studies/tolerance/tolerance.js';
export { DesignError, type Problem, SpecError } from './support/errors.js';
export { analyseIdeal, type IdealOptions } from './synthesis/ideal.js';
export type { Response, SweepPoint } from './synthesis/response.js';
export { type IdealCircuit, synthesise } from './synthesis/synthesise.js';
