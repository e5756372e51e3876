import { rectangle } from '../../geometry/shapes.js';
import type { Spec } from '../../spec/spec.js';
import { microstripModel } from '../../substrate/microstrip.js';
import type { Arms } from './arms.js';

/** The arms are the sides of a rectangle. */
export const straightArms = ({ substrate }: Spec): Arms => ({
  draw(d) {
    const [x, y] = [d.seriesLengthMm / 2, d.shuntLengthMm / 2];
    const [right, top] = [x + d.shuntWidthMm / 2, y + d.seriesWidthMm / 2];
    return {
      corner: { x, y },
      copper: [rectangle(0, y - d.seriesWidthMm / 2, right, top), rectangle(x - d.shuntWidthMm / 2, 0, right, top)],
      spareMm: (room) => ({ series: 2 * room.x, shunt: 2 * room.y }),
    };
  },
  line: (arm, d, etchMm) => microstripModel(d[`${arm}WidthMm`] + etchMm, substrate),
});
