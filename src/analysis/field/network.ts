import {
  add,
  bilinear,
  type Complex,
  complex,
  divide,
  multiply,
  ONE,
  power,
  scale,
  squareRoot,
  subtract,
  ZERO,
} from '../../math/complex.js';
import type { Part } from '../../spec/packages.js';
import { partImpedance } from '../elements.js';
import { fromModes, type Model, passive } from '../response.js';

/** One mode of the bare copper as a two-port, from the feed to the capacitor's gap, in S-parameters. */
export interface ModeNetwork {
  readonly feed: Complex;
  readonly transfer: Complex;
  readonly gap: Complex;
}

/** The copper without its capacitors. Its four modes make up an eight-port. */
export interface Network {
  readonly impedanceOhm: number;
  readonly cellCount: number;
  readonly at: (frequencyHz: number) => readonly ModeNetwork[];
}

/** Voltage, and current times the port impedance, at the feed and then at the gap, in one excitation. */
export type PortState = readonly { readonly voltage: Complex; readonly current: Complex }[];

export function toModeNetwork(states: readonly PortState[]): ModeNetwork {
  const a = states.map((ports) => ports.map(({ voltage, current }) => add(voltage, current)));
  const b = states.map((ports) => ports.map(({ voltage, current }) => subtract(voltage, current)));
  if (states.length === 1) return { feed: divide(b[0][0], a[0][0]), transfer: ZERO, gap: ZERO };
  const determinant = subtract(multiply(a[0][0], a[1][1]), multiply(a[1][0], a[0][1]));
  const s = (to: number, from: number) =>
    divide(
      subtract(multiply(b[from][to], a[1 - from][1 - from]), multiply(b[1 - from][to], a[from][1 - from])),
      determinant,
    );
  // The two directions differ a little, as the port is read on an open line. Their product is what reaches the result.
  const mean = squareRoot(multiply(s(0, 1), s(1, 0)));
  const transfer = power(subtract(mean, s(0, 1))) < power(add(mean, s(0, 1))) ? mean : scale(mean, -1);
  return { feed: s(0, 0), transfer, gap: s(1, 1) };
}

export const partReflection = (part: Part, frequencyHz: number, impedanceOhm: number): Complex =>
  bilinear(divide(complex(impedanceOhm), partImpedance(part, frequencyHz)));

/** The four-port, with the same part, if any, across every gap. */
export const closeNetwork =
  (network: Network, part?: Part): Model =>
  (frequencyHz) => {
    const load = part ? partReflection(part, frequencyHz, network.impedanceOhm) : ZERO;
    return fromModes(
      network.at(frequencyHz).map(({ feed, transfer, gap }) => {
        const echo = divide(multiply(multiply(transfer, transfer), load), subtract(ONE, multiply(gap, load)));
        return passive(add(feed, echo));
      }),
    );
  };
