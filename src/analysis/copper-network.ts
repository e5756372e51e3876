import { partImpedance } from '../couplers/elements.js';
import { closeModes } from '../field/close-modes.js';
import type { Network } from '../field/network.js';
import type { Artwork } from '../field/problem.js';
import type { Cell } from '../geometry/cell.js';
import { mountsOf } from '../geometry/cell.js';
import type { Part } from '../spec/packages.js';
import { fromModes, type Model, passive } from './response.js';

export const artworkOf = (cell: Cell): Artwork => ({
  copper: cell.copper,
  vias: cell.vias,
  gaps: mountsOf(cell).map(({ gap }) => ({ ...gap, along: 'y' })),
  port: cell.port,
});

/** The four-port, with one part for each of the quadrant's gaps and the same across its mirror images. */
export const closeNetwork =
  (network: Network, parts: readonly Part[]): Model =>
  (frequencyHz) => {
    const partsOhm = parts.map((part) => partImpedance(part, frequencyHz));
    return fromModes(closeModes(network, network.at(frequencyHz), partsOhm).map(passive));
  };
