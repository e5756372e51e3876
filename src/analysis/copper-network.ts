import { closeModes } from '../field/close-modes.js';
import type { Network } from '../field/network.js';
import type { Artwork } from '../field/problem.js';
import type { Quadrant } from '../geometry/cell.js';
import type { Part } from '../spec/packages.js';
import { partImpedance } from './elements.js';
import { fromModes, type Model, passive } from './response.js';

export const artworkOf = ({ copper, vias, gap, port }: Quadrant): Artwork => ({
  copper,
  vias,
  gaps: gap ? [{ ...gap, along: 'y' }] : [],
  port,
});

/** The four-port, with one part for each of the quadrant's gaps and the same across its mirror images. */
export const closeNetwork =
  (network: Network, parts: readonly Part[]): Model =>
  (frequencyHz) => {
    const partsOhm = parts.map((part) => partImpedance(part, frequencyHz));
    return fromModes(closeModes(network, network.at(frequencyHz), partsOhm).map(passive));
  };
