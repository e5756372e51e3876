/** The user's files, read and named. */
import { problemsOf, SpecError } from '../errors.js';
import { power } from '../math/complex.js';
import type { FrequencyRange } from '../spec/spec.js';
import { readTouchstone, type Touchstone } from '../touchstone/read.js';
import { type Role, refuseFile, roleOf } from './file-names.js';
import type { MeasuredFile } from './measurement.js';
import type { Samples } from './smooth.js';

export interface Sweep extends FrequencyRange {
  readonly name: string;
  readonly role: Role;
  readonly data: Touchstone;
  /** The ports that were driven, counted from 0. An analyser with one source leaves the other columns zero. */
  readonly driven: readonly number[];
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
    refuseFile('files', 'give a .s4p file, or a .s2p file for each path, each with its name and content');
  if (files.length > MOST_FILES)
    refuseFile('files', `${files.length} are too many; give at most ${MOST_FILES}, all of one board`);
  return files.map((file) => {
    const data = read(file);
    const role = roleOf(file, data.ports);
    const driven = data.referenceOhm.flatMap((_, port) =>
      data.s.some((s) => s.some((row) => power(row[port]) > 1e-16)) ? [port] : [],
    );
    const passes = data.s.some((s) =>
      s.some((row, to) => row.some((value, from) => to !== from && power(value) > 1e-16)),
    );
    if (!passes) refuseFile(file.name, 'all its transmissions are zero; sweep S21 as well as S11, and save it again');
    const [startHz, stopHz] = [data.frequenciesHz[0], data.frequenciesHz[data.frequenciesHz.length - 1]];
    return { name: file.name, role, data, driven, startHz, stopHz };
  });
}

function read({ name, content }: MeasuredFile): Touchstone {
  try {
    return readTouchstone(content, name);
  } catch (error) {
    if (!(error instanceof SpecError)) throw error;
    throw new SpecError(problemsOf(error).map((problem) => ({ ...problem, field: name })));
  }
}

/** One entry of a file within a span, and the next point past each end. Nothing if it was not measured. */
export function entryOf({ data, driven }: Sweep, to: number, from: number, span: FrequencyRange): Samples | undefined {
  const { frequenciesHz: hz, s } = data;
  const kept = hz.flatMap((_, n) =>
    (hz[n + 1] ?? hz[n]) >= span.startHz && (hz[n - 1] ?? hz[n]) <= span.stopHz ? [n] : [],
  );
  const values = kept.map((n) => s[n][to][from]);
  const measured = driven.includes(from) && values.some((value) => power(value) > 1e-16);
  return measured ? { frequenciesHz: kept.map((n) => hz[n]), values } : undefined;
}
