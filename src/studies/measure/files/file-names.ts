import { SpecError } from '../../../support/errors.js';
import type { Touchstone } from '../../../support/touchstone/touchstone.js';
import type { MeasuredFile } from '../measurement.js';

/** A line of the coupon, or the board's ports in the file's order, counted from 1. A reflection alone has one port. */
export type Role = 'thru' | 'line' | readonly number[];

/** A file as it was read, whatever its format. */
export interface Contents {
  readonly role: Role;
  readonly data: Touchstone;
  readonly hasPhase: (to: number, from: number) => boolean;
}

export const describeRole = (role: Role): string =>
  typeof role === 'string' ? role : role.length === 1 ? `s${role[0]}${role[0]}` : role.join('-');

export function refuseFile(name: string, message: string, line?: number): never {
  throw new SpecError([{ field: name, message, ...(line !== undefined && { line }) }]);
}

const S_PARAMETER = /(?<![a-z])s([1-4])([1-4])(?!\d)/g;

/** P1P3 and 1-3 name the driven port first; s31 and dut_31 name it last, as S-parameters do. */
const PAIRS = [
  { pattern: /p(?:ort)?[ _-]?([1-4])[ _-]*(?:to)?[ _-]*p(?:ort)?[ _-]?([1-4])(?!\d)/g, drivenFirst: true },
  { pattern: S_PARAMETER, drivenFirst: false },
  { pattern: /(?<![\d.])([1-4])(?:[_-]|[ _-]?to[ _-]?)([1-4])(?![\d.]|[ _-]?ghz)/g, drivenFirst: true },
  { pattern: /(?<![\d.]|\d-)([1-4])([1-4])(?![\da-z.]|-\d)/g, drivenFirst: false },
];

// biome-ignore format: a table
const WORDS: readonly (readonly [RegExp, Role])[] = [
  [/(?<![a-z])(line|long)(?![a-z])/, 'line'], [/(?<![a-z])thru(?![a-z])|coupon.*(through|short)/, 'thru'],
  [/through/, [1, 2]], [/coupl(ed|ing)/, [1, 3]], [/isolat/, [1, 4]],
];

/** Of a Touchstone file. */
export function roleOf({ name, as }: MeasuredFile, ports: number): Role {
  if (ports > 4) refuseFile(name, `it has ${ports} ports, and the board has four; export those alone, as a .s4p file`);
  if (as !== undefined) return statedRole(name, as, ports);
  if (ports > 2) return [1, 2, 3, 4].slice(0, ports);
  if (ports === 1) {
    checkNotStandard(name);
    const named = namedTrace(name);
    if (named?.length !== 2) return named ?? [1];
    refuseFile(name, 'a one-port file holds a reflection, but its name says a transmission; save that as a .s2p file');
  }
  return (
    namedRole(name) ??
    refuseFile(
      name,
      'its name does not say which ports it joins; name it like P1P3.s2p or s31.s2p, or give it as 1-3=FILE',
    )
  );
}

const stemOf = (name: string) => name.toLowerCase().replace(/^.*[\\/]|\.\w+$/g, '');

/** The ports of an S-parameter, with the driven one first. */
const portsOf = ([, to, from]: readonly string[]) => [...new Set([Number(from), Number(to)])];

/** The ports of the last S-parameter in a name, such as `hybrid_S31.csv`. */
export function namedTrace(name: string): number[] | undefined {
  const last = [...stemOf(name).matchAll(S_PARAMETER)].at(-1);
  return last && portsOf(last);
}

function checkNotStandard(name: string): void {
  const stem = stemOf(name);
  if (/(?<![a-z])cal(?![a-z])/.test(stem) && /open|short|match|load|thru/.test(stem))
    refuseFile(
      name,
      "it is a calibration standard's sweep, so the others are likely uncalibrated; apply the calibration in the analyser's program, and give only the board's corrected sweeps",
    );
}

/** The two ports, or the line of the coupon, that a name gives. */
export function namedRole(name: string): Role | undefined {
  checkNotStandard(name);
  const stem = stemOf(name);
  for (const { pattern, drivenFirst } of PAIRS) {
    const pair = [...stem.matchAll(pattern)]
      .findLast(([, a, b]) => a !== b)
      ?.slice(1)
      .map(Number);
    // Any two-port file may be called s21, so a coupon's own name comes first.
    if (pair && !/coupon/.test(stem)) return drivenFirst ? pair : pair.toReversed();
  }
  return WORDS.find(([pattern]) => pattern.test(stem))?.[1];
}

const WANTED = [
  'its port, such as s11, as it holds a reflection',
  'two different ports from 1 to 4, such as 1-3 or s31, or thru or line',
  'three different ports, such as 1-2-3',
  'all four, such as 1-2-4-3',
];

export function statedRole(name: string, stated: string, ports: number): Role {
  const text = stated.trim().toLowerCase();
  if ((text === 'thru' || text === 'line') && ports === 2) return text;
  const trace = /^s([1-4])([1-4])$/.exec(text);
  const order = trace ? portsOf(trace) : /^[1-4](-[1-4])+$/.test(text) ? text.split('-').map(Number) : [];
  if (order.length === ports && new Set(order).size === ports) return order;
  const count = ports === 1 ? 'port' : `${ports} ports`;
  const wanted = WANTED[ports - 1] ?? 'a file with four at most';
  return refuseFile(name, `${JSON.stringify(stated.slice(0, 24))} does not name its ${count}; give ${wanted}`);
}
