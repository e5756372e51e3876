import { partImpedance } from '../../geometry/coupler/elements.js';
import type { Rlc } from '../../parts/capacitors/offer.js';
import { fromModes, type Model, passive, type Response } from '../../synthesis/response.js';
import { closeModes } from '../field/close-modes.js';
import type { Network } from '../field/network.js';
import { wholeBoard } from '../field/whole-board.js';

/** The four-port, with one part for each of the quadrant's gaps and the same across its mirror images. */
export const closeNetwork =
  (network: Network, parts: readonly Rlc[]): Model =>
  (frequencyHz) => {
    const partsOhm = parts.map((part) => partImpedance(part, frequencyHz));
    return fromModes(closeModes(network, network.at(frequencyHz), partsOhm).map(passive));
  };

/** For each of the quadrant's gaps, the current in its image nearest each port. */
export function partCurrents(network: Network, parts: readonly Rlc[]): (frequencyHz: number) => Response[] {
  const board = wholeBoard(network);
  return (hz) => {
    const currents = board
      .join(network.at(hz))(board.parts.map(({ gap }) => partImpedance(parts[gap], hz)))
      .currentsA();
    return parts.map((_, gap) => {
      const images = currents.filter((_, n) => board.parts[n].gap === gap);
      const [s11, s21, s31, s41] = images.length === 4 ? images : images.flatMap((current) => [current, current]);
      return { s11, s21, s31, s41 };
    });
  };
}
