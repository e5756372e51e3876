/** A CSV's traces as a matrix, and the board's ports that it belongs to. */
import { ZERO } from '../../../support/math/complex.js';
import { type CsvTrace, readCsv } from '../../../support/touchstone/read-csv.js';
import type { MeasuredFile } from '../measurement.js';
import { type Contents, namedRole, namedTrace, type Role, refuseFile, statedRole } from './file-names.js';

/** A CSV states no reference impedance. */
export const CSV_OHM = 50;

export function readCsvSweep(file: MeasuredFile): Contents {
  const { frequenciesHz, traces, comments } = readCsv(file.content);
  if (traces.length > 1 && traces.some(({ ports }) => !ports))
    refuseFile(file.name, 'its first trace has no name; put the S-parameter in each heading, like S21(dB)');
  // The analyser's ports. Those of a single trace have the driven one first.
  const used = [...new Set(traces.flatMap(({ ports }) => ports?.toReversed() ?? []))];
  if (traces.length > 1) used.sort((a, b) => a - b);
  const role = traces.length > 1 ? roleOfMany(file, used) : roleOfOne(file, used);
  const ports = typeof role === 'string' ? 2 : role.length;
  const at = (to: number, from: number): CsvTrace | undefined =>
    traces.length > 1
      ? traces.find((trace) => trace.ports?.[0] === used[to] && trace.ports[1] === used[from])
      : traces.find(() => to === ports - 1 && from === 0);
  const grid = Array.from({ length: ports }, (_, to) => Array.from({ length: ports }, (_, from) => at(to, from)));
  const s = frequenciesHz.map((_, n) => grid.map((row) => row.map((trace) => trace?.values[n] ?? ZERO)));
  return {
    role,
    data: { ports, frequenciesHz, s, referenceOhm: grid.map(() => CSV_OHM), comments },
    hasPhase: (to, from) => grid[to][from]?.hasPhase ?? false,
  };
}

/** A two-port analyser calls its ports 1 and 2 wherever the cables are, so the file's name comes before such headings. */
function roleOfMany(file: MeasuredFile, used: readonly number[]): Role {
  if (file.as !== undefined) return statedRole(file.name, file.as, used.length);
  return (used.join() === '1,2' && namedRole(file.name)) || boardPorts(file, used);
}

function roleOfOne(file: MeasuredFile, used: readonly number[]): Role {
  const { name, as } = file;
  if (as !== undefined) return statedRole(name, as, used.length || (/^s(\d)\1$/i.test(as.trim()) ? 1 : 2));
  const named = namedTrace(name);
  if (used.length === 0)
    return (
      (named?.length === 1 ? named : namedRole(name)) ??
      refuseFile(
        name,
        'neither its headings nor its name says which trace it is; name it like s31.csv, or give it as s31=FILE',
      )
    );
  const isOwnNumbering = used.some((port) => port > 2);
  if (named && (named.length !== used.length || (isOwnNumbering && named.join() !== used.join()))) {
    const [inName, inHeading] = [named, used].map((ports) => `S${ports.at(-1)}${ports[0]}`);
    refuseFile(
      name,
      `its name says ${inName} and its headings say ${inHeading}; rename it, or give it as s31=FILE with the trace that it holds`,
    );
  }
  return (!isOwnNumbering && (used.length === 1 ? named : namedRole(name))) || boardPorts(file, used);
}

const boardPorts = ({ name }: MeasuredFile, used: readonly number[]): Role =>
  used.every((port) => port >= 1 && port <= 4)
    ? used
    : refuseFile(
        name,
        `its headings name ports ${used.join(', ')}, and the board has 1 to 4; give the board's ports in that order, like 1-3=FILE`,
      );
