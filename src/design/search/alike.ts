import type { Option } from '../design.js';

type Sized = Pick<Option, 'description' | 'areaMm2' | 'bandwidthPercent'>;

/** Where room for the parts is what limits the size, a narrower band gives the same coupler again. */
export const isAlike = (a: Sized, b: Sized): boolean =>
  a.description === b.description &&
  Math.abs(Math.log(a.areaMm2 / b.areaMm2)) < 0.05 &&
  Math.abs(Math.log(a.bandwidthPercent / b.bandwidthPercent)) < 0.05;
