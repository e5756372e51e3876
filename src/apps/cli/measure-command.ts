import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { badCall, describeError } from '../../node/failures.js';
import { measure } from '../../node/index.js';
import { readLimited } from '../../node/load-spec.js';
import { digest, readManifest } from '../../node/manifest.js';
import { writeOutput } from '../../node/write-output.js';
import { measurementFiles, measurementSummary } from '../../output/report/studies/measure-report.js';
import { LIMITS } from '../../spec/input-limits.js';
import type { MeasuredFile } from '../../studies/measure/measurement.js';
import { TOUCHSTONE_LIMITS } from '../../support/touchstone/read.js';
import { isCsv } from '../../support/touchstone/read-csv.js';
import { complain, print, printJson, showProgress } from './terminal.js';

const REPORT_BYTES = 4 * 1024 * 1024;

export async function runMeasure(
  build: string,
  paths: readonly string[],
  options: { readonly output?: string; readonly json?: boolean; readonly trustFit?: boolean },
): Promise<void> {
  const reportPath = isFolder(build) ? join(build, 'report.json') : build;
  const folder = dirname(reportPath);
  const report = read(
    reportPath,
    REPORT_BYTES,
    'build',
    'give the folder that `branchline build` wrote, or its report.json',
  );
  const measurement = await measure({ report, spec: pinnedSpecIn(folder) }, readFiles(paths), {
    trustFit: options.trustFit,
    onProgress: showProgress,
  });

  const [target, files] = [options.output ?? folder, measurementFiles(measurement)];
  writeOutput(target, 'measure', files);
  if (options.json) printJson(files['measure.json']);
  else
    print([
      ...measurementSummary(measurement),
      `Wrote ${Object.keys(files).length} files to ${target}; open measure.html`,
    ]);
  for (const warning of measurement.warnings) complain('warning', warning);
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function read(path: string, limitBytes: number, field: string, remedy: string): Uint8Array {
  try {
    // A copy, so that the rest of a buffer of the limit's size is freed.
    return readLimited(path, limitBytes).slice();
  } catch (error) {
    throw badCall(field, `cannot read ${path}: ${describeError(error)}; ${remedy}`);
  }
}

/** The spec that the build wrote, under whichever name, unless it has been edited since. */
function pinnedSpecIn(folder: string): Uint8Array | undefined {
  const written = Object.entries(readManifest(folder).report ?? {}).find(([path]) => /^spec[\w-]*\.yaml$/.test(path));
  const [name, hash] = written ?? ['spec.yaml'];
  const path = join(folder, name);
  if (!existsSync(path) || isFolder(path)) return undefined;
  const content = read(path, LIMITS.fileBytes, 'build', 'move it away; report.json alone is enough');
  return hash === undefined || digest(content) === hash ? content : undefined;
}

/** Each is a file, a file after what it holds (`1-3=FILE`, `s31=FILE`), or a folder of files. */
function readFiles(typed: readonly string[]): MeasuredFile[] {
  const found = typed.flatMap((text) => {
    const [, as, path = text] = (existsSync(text) ? null : /^([\w-]+)=(.+)$/s.exec(text)) ?? [];
    if (as !== undefined || !isFolder(path)) return [{ as, path }];
    const all = readdirSync(path).filter((name) => !name.startsWith('.'));
    // Analysers often save a sweep in both forms, and a build's folder has CSV files of other things.
    const touchstone = all.filter((name) => /\.s[234]p$/i.test(name));
    const names = touchstone.length > 0 ? touchstone : all.filter(isCsv);
    if (names.length === 0)
      throw badCall('files', `${path} has no .s2p, .s3p, .s4p or .csv file; name the analyser's files`);
    return names.sort().map((name) => ({ as, path: join(path, name) }));
  });
  return found.map(({ as, path }) => ({
    name: found.some((other) => other.path !== path && basename(other.path) === basename(path)) ? path : basename(path),
    content: read(path, TOUCHSTONE_LIMITS.fileBytes, 'files', "give the path of the analyser's Touchstone or CSV file"),
    as,
  }));
}
