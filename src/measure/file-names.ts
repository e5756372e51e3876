import { SpecError } from '../errors.js';
import type { MeasuredFile } from './measurement.js';

/** A line of the coupon, or the board's ports in the file's order, counted from 1. */
export type Role = 'thru' | 'line' | readonly number[];

export const describeRole = (role: Role): string => (typeof role === 'string' ? role : role.join('-'));

export function refuseFile(name: string, message: string, line?: number): never {
  throw new SpecError([{ field: name, message, ...(line !== undefined && { line }) }]);
}

/** P1P3 and 1-3 name the driven port first; s31 and dut_31 name it last, as S-parameters do. */
const PAIRS = [
  { pattern: /p(?:ort)?[ _-]?([1-4])[ _-]*(?:to)?[ _-]*p(?:ort)?[ _-]?([1-4])(?!\d)/g, drivenFirst: true },
  { pattern: /(?<![a-z])s([1-4])([1-4])(?!\d)/g, drivenFirst: false },
  { pattern: /(?<![\d.])([1-4])(?:[_-]|[ _-]?to[ _-]?)([1-4])(?![\d.]|[ _-]?ghz)/g, drivenFirst: true },
  { pattern: /(?<![\d.]|\d-)([1-4])([1-4])(?![\da-z.]|-\d)/g, drivenFirst: false },
];

// biome-ignore format: a table
const WORDS: readonly (readonly [RegExp, Role])[] = [
  [/(?<![a-z])(line|long)(?![a-z])/, 'line'], [/(?<![a-z])thru(?![a-z])|coupon.*(through|short)/, 'thru'],
  [/through/, [1, 2]], [/coupl(ed|ing)/, [1, 3]], [/isolat/, [1, 4]],
];

export function roleOf({ name, as }: MeasuredFile, ports: number): Role {
  if (ports !== 2 && ports !== 4)
    refuseFile(name, `it has ${ports} port${ports === 1 ? '' : 's'}; give a .s4p file, or a .s2p file for each path`);
  if (as !== undefined) return statedRole(name, as, ports);
  if (ports === 4) return [1, 2, 3, 4];
  const stem = name.toLowerCase().replace(/^.*[\\/]|\.\w+$/g, '');
  if (/(?<![a-z])cal(?![a-z])/.test(stem) && /open|short|match|load|thru/.test(stem))
    refuseFile(
      name,
      "it is a calibration standard's sweep, so the others are likely uncalibrated; apply the calibration in the analyser's program, and give only the board's corrected sweeps",
    );
  for (const { pattern, drivenFirst } of PAIRS) {
    const pair = [...stem.matchAll(pattern)]
      .findLast(([, a, b]) => a !== b)
      ?.slice(1)
      .map(Number);
    // Any two-port file may be called s21, so a coupon's own name comes first.
    if (pair && !/coupon/.test(stem)) return drivenFirst ? pair : pair.toReversed();
  }
  return (
    WORDS.find(([pattern]) => pattern.test(stem))?.[1] ??
    refuseFile(
      name,
      'its name does not say which ports it joins; name it like P1P3.s2p or s31.s2p, or give it as 1-3=FILE',
    )
  );
}

function statedRole(name: string, stated: string, ports: number): Role {
  const text = stated.trim().toLowerCase();
  if ((text === 'thru' || text === 'line') && ports === 2) return text;
  const order = /^[1-4](-[1-4])+$/.test(text) ? text.split('-').map(Number) : [];
  if (order.length === ports && new Set(order).size === ports) return order;
  const wanted =
    ports === 2 ? 'two different ports from 1 to 4, such as 1-3, or thru or line' : 'all four, such as 1-2-4-3';
  return refuseFile(name, `${JSON.stringify(stated.slice(0, 24))} does not name its ${ports} ports; give ${wanted}`);
}
