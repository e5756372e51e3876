import { ZERO } from '../../../support/math/complex.js';
import type { Load } from './load.js';

/** The conventional hybrid's bare junctions. */
export const NO_LOAD: Load = {
  relatives: () => [{ type: 'none' }],
  forMorePower: () => [{ type: 'none' }],
  substitutes: () => [],
  pinned: () => ({ type: 'none' }),
  usualAnglesDeg: { series: 90, shunt: 90 },
  textbook: () => ({}),
  knobs: () => [],
  draw: () => ({ signal: [], room: { x: Infinity, y: Infinity } }),
  refinement: 1,
  admittance: () => () => ZERO,
  closedFormErrorPercent: 6,
  words: {
    name: 'no loading',
    occupant: 'junctions',
    reasons: () => ({}),
    specKeys: () => ({ type: 'none' }),
  },
};
