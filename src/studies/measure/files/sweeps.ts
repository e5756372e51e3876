/** The user's files, read and named. */

import type { FrequencyRange } from '../../../spec/spec.js';
import { problemsOf, SpecError } from '../../../support/errors.js';
import { type Complex, power } from '../../../support/math/complex.js';
import { readTouchstone, type Touchstone } from '../../../support/touchstone/read.js';
import { isCsv } from '../../../support/touchstone/read-csv.js';
import type { MeasuredFile } from '../measurement.js';
import type { Samples } from '../smooth.js';
import { readCsvSweep } from './csv-sweep.js';
import { type Contents, type Role, refuseFile, roleOf } from './file-names.js';

/** One S-parameter of a file, by the file's own ports, counted from 0. */
export interface Entry {
  readonly to: number;
  readonly from: number;
  readonly hasPhase: boolean;
}

export interface Sweep extends FrequencyRange {
  readonly name: string;
  readonly role: Role;
  readonly data: Touchstone;
  /** Those that were measured, column by column. The rest of the matrix means nothing. */
  readonly entries: readonly Entry[];
}

export interface BoardSweep extends Sweep {
  readonly role: readonly number[];
}

export const isOfBoard = (sweep: Sweep): sweep is BoardSweep => typeof sweep.role !== 'string';

const MOST_FILES = 16;

export function readSweeps(files: readonly MeasuredFile[]): Sweep[] {
  const isFile = (file: MeasuredFile) =>
    typeof file?.name === 'string' && (typeof file.content === 'string' || file.content instanceof Uint8Array);
  if (!Array.isArray(files) || files.length === 0 || !files.every(isFile))
    refuseFile('files', 'give a .s4p file, or a .s2p or .csv file for each path, each with its name and content');
  if (files.length > MOST_FILES)
    refuseFile('files', `${files.length} are too many; give at most ${MOST_FILES}, all of one board`);
  return files.map((file) => {
    const { role, data, hasPhase } = read(file);
    const ports = data.referenceOhm.map((_, port) => port);
    const entries = ports.flatMap((from) =>
      ports.flatMap((to) => (isFiller(data, to, from) ? [] : [{ to, from, hasPhase: hasPhase(to, from) }])),
    );
    const [startHz, stopHz] = [data.frequenciesHz[0], data.frequenciesHz[data.frequenciesHz.length - 1]];
    const sweep = { name: file.name, role, data, entries, startHz, stopHz };
    const needsTransmission = data.ports > 1 && !isCsv(file.name);
    if (entries.length === 0 || (needsTransmission && !transmissionOf(sweep)))
      refuseFile(
        file.name,
        `its ${data.ports > 1 ? 'transmissions are' : 'reflection is'} zero or 0 dB throughout, so not measured; turn the trace on, sweep, and save it again`,
      );
    return sweep;
  });
}

function read(file: MeasuredFile): Contents {
  try {
    if (isCsv(file.name)) return readCsvSweep(file);
    const data = readTouchstone(file.content, file.name);
    return { data, role: roleOf(file, data.ports), hasPhase: (to, from) => !isMagnitudeOnly(data, to, from) };
  } catch (error) {
    if (!(error instanceof SpecError)) throw error;
    throw new SpecError(problemsOf(error).map((problem) => ({ ...problem, field: file.name })));
  }
}

/** A scalar analyser writes an angle of zero at every frequency, which no real path has. */
const isMagnitudeOnly = ({ s }: Touchstone, to: number, from: number) =>
  s.every((matrix) => matrix[to][from].im === 0 && matrix[to][from].re >= 0);

/**
 * Whether an entry only fills the place of a trace that was not swept. Such a value never changes. It is zero, or what
 * `0 0` means in DB format, or a floor such as −100 dB, or the same all down its column.
 */
function isFiller({ s }: Touchstone, to: number, from: number): boolean {
  const first = s[0][to][from];
  const isFirst = ({ re, im }: Complex) => re === first.re && im === first.im;
  if (s.every((matrix) => power(matrix[to][from]) <= 1e-16)) return true;
  if (s.length < 2 || !s.every((matrix) => isFirst(matrix[to][from]))) return false;
  const isColumn = s[0].length > 1 && s[0].every((row) => isFirst(row[from]));
  return isColumn || power(first) < 1e-7 || (first.re === 1 && first.im === 0);
}

export const transmissionOf = ({ entries }: Sweep): Entry | undefined => entries.find(({ to, from }) => to !== from);

/** Such as S31, in the board's ports. */
export const traceName = ({ role }: Pick<Sweep, 'role'>, to: number, from: number): string =>
  typeof role === 'string' ? `S${to + 1}${from + 1}` : `S${role[to]}${role[from]}`;

/** One entry of a file within a span, and the next point past each end. Nothing if it was not measured. */
export function entryOf({ data, entries }: Sweep, to: number, from: number, span: FrequencyRange): Samples | undefined {
  const { frequenciesHz: hz, s } = data;
  const kept = hz.flatMap((_, n) =>
    (hz[n + 1] ?? hz[n]) >= span.startHz && (hz[n - 1] ?? hz[n]) <= span.stopHz ? [n] : [],
  );
  const values = kept.map((n) => s[n][to][from]);
  const entry = entries.find((each) => each.to === to && each.from === from);
  const measured = entry && values.some((value) => power(value) > 1e-16);
  return measured ? { frequenciesHz: kept.map((n) => hz[n]), values } : undefined;
}
