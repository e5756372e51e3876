import type { Cell } from '../../geometry/cell.js';
import { armsOf } from '../../geometry/coupler/arms/index.js';
import { seriesQuadrants } from '../../geometry/coupler/arms/straight.js';
import { drawCell, needsAt } from '../../geometry/coupler/draw.js';
import { junctionsOf } from '../../geometry/coupler/junctions.js';
import { loadedJunctions, loadOf } from '../../geometry/coupler/loading/index.js';
import { pinsOf, read, type Values } from '../../geometry/coupler/values.js';
import { coilRuleOf } from '../../spec/coils.js';
import { type ArmName, isConventional, type Spec } from '../../spec/spec.js';
import { microstrip, widthFor } from '../../substrate/lines/microstrip.js';
import { type TextbookLines, toGrid } from '../../substrate/textbook.js';
import { round } from '../../support/math/scalar.js';
import type { IdealCircuit } from '../../synthesis/synthesise.js';
import { narrowestWidth, ROUNDING_ROOM_MM } from './feasibility.js';

/** The paper's values as dimensions. */
export function textbookValues(spec: Spec, ideal: IdealCircuit, lines: TextbookLines): Values {
  const width = (arm: ArmName) => {
    const choice = spec.arms[arm];
    return choice.by === 'width' && !isConventional(spec) ? choice.widthMm : toGrid(lines[arm].widthMm);
  };
  const ring: Values = {
    seriesWidthMm: width('series'),
    seriesLengthMm: toGrid(lines.series.lengthMm),
    shuntWidthMm: width('shunt'),
    shuntLengthMm: toGrid(lines.shunt.lengthMm),
    feedWidthMm: toGrid(lines.feed.widthMm),
  };
  const { middle } = ideal;
  const middleLine =
    middle &&
    microstrip(widthFor(middle.impedanceOhm, spec.substrate, spec.frequencyHz), spec.substrate, spec.frequencyHz);
  const lined: Values = middleLine
    ? { ...ring, middleWidthMm: Math.max(narrowestWidth(spec), toGrid(middleLine.widthMm)) }
    : ring;
  const loaded = (values: Values, corner: Cell['corner']): Values =>
    Object.assign(
      { ...values },
      ...junctionsOf(spec, values, corner).map((junction) =>
        loadOf(spec).textbook(junction, (junction.site.name === 'middle' && middle ? middle : ideal).capacitancePf),
      ),
    );
  const straight = loaded(lined, { x: ring.seriesLengthMm / seriesQuadrants(spec), y: ring.shuntLengthMm / 2 });
  if (!spec.fold) return straight;
  const height = middleLine && middle && { ringHeightMm: toGrid((middleLine.wavelengthMm * middle.angleDeg) / 360) };
  const folded = arrange(spec, { ...straight, ...height });
  return loaded(folded, drawCell(spec, folded).corner);
}

const arrange = (spec: Spec, values: Values): Values => armsOf(spec).arrangements(values, needsAt(spec, values))[0];

/** The textbook with the spec's pins, and folded arms laid out for the lengths that those give. */
export const pinnedValues = (spec: Spec, textbook: Values): Values =>
  arrange(spec, { ...textbook, ...pinsOf(spec, textbook) });

/** Where tuning starts: those values, with what each load knows better. */
export function startingValues(spec: Spec, textbook: Values): Values {
  const leastGapMm = coilRuleOf(spec)?.minSpaceMm ?? 0;
  const gap = textbook.legGapMm !== undefined && textbook.legGapMm < leastGapMm ? { legGapMm: leastGapMm } : {};
  const pinned = pinnedValues(spec, { ...textbook, ...gap });
  const loads = loadedJunctions(spec, pinned, drawCell(spec, pinned));
  return Object.assign({ ...pinned }, ...loads.map((loaded) => loadOf(spec).start?.(loaded, textbook)));
}

/** Tuned values with the pins back in place, room for everything on arms that are not pinned, and on the grid. */
export function readyToDraw(spec: Spec, tuned: Values): Values {
  const values = { ...tuned, ...pinsOf(spec, tuned) };
  // A folded ring's size depends on its arms' lengths, so one change can call for another.
  for (let pass = 0; pass < 4; pass++) {
    const short = drawCell(spec, values).spare.filter(({ key, mm }) => mm < ROUNDING_ROOM_MM && !(key in spec.fixed));
    if (short.length === 0) break;
    const before = { ...values };
    for (const { key, mm } of short)
      values[key] = Math.max(read(values, key), read(before, key) + ROUNDING_ROOM_MM - mm);
  }
  const least = spec.fab.minTraceMm;
  const rounded = Object.entries(values).map(([key, value]) => [
    key,
    !key.endsWith('Mm') ? round(value, 4) : value >= least ? Math.max(least, toGrid(value)) : toGrid(value),
  ]);
  return { ...Object.fromEntries(rounded), ...pinsOf(spec, values) };
}
