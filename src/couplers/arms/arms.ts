import type { Cell, DrawnLoad } from '../../geometry/cell.js';
import type { Rectangle } from '../../geometry/shapes.js';
import type { ArmName } from '../../spec/spec.js';
import type { Microstrip } from '../../substrate/microstrip.js';
import type { Values } from '../values.js';

/** One quadrant of the ring. */
export interface Ring {
  readonly corner: Cell['corner'];
  readonly copper: readonly Rectangle[];
  /** What each arm has to spare, given how much nearer to each mirror plane the corner's load and feed could be. */
  readonly spareMm: (room: DrawnLoad['room']) => Cell['spareMm'];
}

/** A way to lay out the arms, for one spec. */
export interface Arms {
  readonly draw: (values: Values) => Ring;
  /** The closed form: a uniform line that stands for the arm, as long as its centre line. */
  readonly line: (arm: ArmName, values: Values, etchMm: number) => (frequencyHz: number) => Microstrip;
}
