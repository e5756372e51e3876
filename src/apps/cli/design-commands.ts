import { join } from 'node:path';
import type { Design } from '../../design/design.js';
import { badCall, catchSignals, Interrupted } from '../../node/failures.js';
import { compare, design, loadSpec, smallest, tolerance, verify } from '../../node/index.js';
import { writeOutput } from '../../node/write-output.js';
import type { Files } from '../../output/fab/fab-files.js';
import { checkFormats, exportFiles, FORMATS, type Format } from '../../output/files.js';
import { listWarnings } from '../../output/report/notes/warnings.js';
import { comparisonFiles, comparisonSummary } from '../../output/report/studies/compare-report.js';
import { toleranceFiles, toleranceSummary } from '../../output/report/studies/tolerance-report.js';
import { summary, verificationSummary } from '../../output/report/summary.js';
import { toReport } from '../../output/report/to-report.js';
import { readPair } from '../../spec/read/pairs.js';
import { type QuantityKind, readQuantity } from '../../spec/read/quantity.js';
import { complain, print, printJson, showProgress } from './terminal.js';

function readFlag(flag: string, typed: string, kind: QuantityKind): number {
  const reading = readQuantity(typed, kind);
  if ('problem' in reading) throw badCall(flag, reading.problem);
  return reading.value;
}

const readOptionalFlag = (flag: string, typed: string | undefined, kind: QuantityKind): number | undefined =>
  typed === undefined ? undefined : readFlag(flag, typed, kind);

/** Values separated by commas, semicolons or spaces. */
const readList = (flag: string, typed: string, kind: QuantityKind): number[] =>
  typed
    .split(/[,;]|\s+(?=\d)/)
    .filter((item) => item.trim() !== '')
    .map((item) => readFlag(flag, item, kind));

/** `12x18mm`, or `0.5 in x 0.7 in`. */
function readOutline(flag: string, typed: string): readonly [number, number] {
  const reading = readPair(typed, 'size');
  if ('problem' in reading) throw badCall(flag, reading.problem);
  return reading.pair;
}

function readFormats(typed = 'all'): readonly Format[] {
  const names = typed
    .toLowerCase()
    .split(/[,\s]+/)
    .filter(Boolean);
  if (names.length === 0) throw badCall('formats', `is empty; choose from ${FORMATS.join(', ')}`);
  return checkFormats(names.flatMap((name) => (name === 'all' ? FORMATS : name)));
}

const SHOWN = { onProgress: showProgress };

interface Options {
  readonly output?: string;
  readonly json?: boolean;
  readonly formats?: string;
}

/** Writes a command's files, then prints its result. `kind` names its JSON file and its page. */
function deliver(
  kind: 'report' | 'compare' | 'tolerance',
  files: Files,
  lines: readonly string[],
  folder: string,
  specPath: string,
  options: Options,
): void {
  const target = options.output ?? join('output', folder);
  const note = writeOutput(target, kind, files, specPath);
  if (note) complain('warning', note);
  const page = `${kind}.html`;
  if (options.json) printJson(String(files[`${kind}.json`]));
  else
    print([...lines, `Wrote ${Object.keys(files).length} files to ${target}${page in files ? `; open ${page}` : ''}`]);
}

function warnAbout(result: Design): void {
  for (const warning of listWarnings(result)) complain('warning', warning);
}

export async function runBuild(path: string, options: Options): Promise<void> {
  const formats = readFormats(options.formats);
  const result = await design(loadSpec(path), SHOWN);
  const files = await exportFiles(result, formats);
  deliver('report', files, summary(toReport(result), Object.keys(files)), result.spec.name, path, options);
  warnAbout(result);
}

export async function runSmallest(
  path: string,
  options: Options & Partial<Record<'minBandwidth' | 'minYield' | 'maxLoss' | 'maxOutline', string>>,
): Promise<void> {
  const formats = readFormats(options.formats);
  const limits = {
    minBandwidthPercent: readOptionalFlag('min-bandwidth', options.minBandwidth, 'percent'),
    minYieldPercent: readOptionalFlag('min-yield', options.minYield, 'percent'),
    maxLossDb: readOptionalFlag('max-loss', options.maxLoss, 'decibels'),
    maxOutlineMm: options.maxOutline === undefined ? undefined : readOutline('max-outline', options.maxOutline),
  };
  const result = await smallest(loadSpec(path), limits, SHOWN);
  const files = await exportFiles(result, formats);
  const lines = summary(toReport(result), Object.keys(files));
  deliver('report', files, lines, `${result.spec.name}-smallest`, path, options);
  warnAbout(result);
}

export async function runVerify(
  path: string,
  options: Options & { readonly refine?: boolean; readonly cell?: string },
): Promise<void> {
  const cellMm = readOptionalFlag('cell', options.cell, 'length');
  const spec = loadSpec(path);
  // openEMS is another process, which must be stopped before this one ends.
  const stop = new AbortController();
  const release = catchSignals(() => stop.abort(new Interrupted()));
  const result = await verify(spec, { ...SHOWN, refine: options.refine, cellMm, signal: stop.signal }).finally(release);
  deliver('report', await exportFiles(result), verificationSummary(toReport(result)), spec.name, path, options);
  warnAbout(result);
  if (result.verification?.missed.length) {
    const { band, missed } = result.verification;
    const tried = options.refine && result.plan.tunable ? ', even after retuning' : '';
    complain(
      'error',
      `the layout misses its ${band ? 'limits' : 'target'} in openEMS${tried} (${missed.join(', ')}), so do not fabricate it as it is`,
    );
    process.exitCode = 3;
  }
}

export async function runCompare(
  path: string,
  options: Options & { readonly impedances?: string; readonly angles?: string },
): Promise<void> {
  const { impedances, angles } = options;
  if ((impedances === undefined) === (angles === undefined)) {
    throw badCall('compare', 'give one of --impedances and --angles, such as --impedances 55,70.7,90');
  }
  const family =
    impedances === undefined
      ? { anglesDeg: readList('angles', angles ?? '', 'angle') }
      : { impedancesOhm: readList('impedances', impedances, 'resistance') };
  const comparison = await compare(loadSpec(path), family, SHOWN);
  deliver(
    'compare',
    comparisonFiles(comparison),
    comparisonSummary(comparison),
    `${comparison.spec.name}-compare`,
    path,
    options,
  );
}

export async function runTolerance(path: string, options: Options): Promise<void> {
  const result = await design(loadSpec(path), SHOWN);
  const study = await tolerance(result, SHOWN);
  const { spec } = result;
  deliver(
    'tolerance',
    toleranceFiles(spec, study),
    toleranceSummary(spec, study),
    `${spec.name}-tolerance`,
    path,
    options,
  );
  warnAbout(result);
}
