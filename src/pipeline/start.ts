import { armsOf } from '../couplers/arms/index.js';
import { seriesQuadrants } from '../couplers/arms/straight.js';
import { drawCell, needsAt } from '../couplers/draw.js';
import { junctionsOf } from '../couplers/junctions.js';
import { loadedJunctions, loadOf } from '../couplers/loads/index.js';
import { pinsOf, type Values } from '../couplers/values.js';
import type { Cell } from '../geometry/cell.js';
import { type ArmName, isConventional, type Spec } from '../spec/spec.js';
import { microstrip, widthFor } from '../substrate/microstrip.js';
import { type TextbookLines, toGrid } from '../substrate/textbook.js';
import type { IdealCircuit } from '../synthesis/synthesise.js';
import { narrowestWidth } from './feasibility.js';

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
  const pinned = pinnedValues(spec, textbook);
  const loads = loadedJunctions(spec, pinned, drawCell(spec, pinned));
  return Object.assign({ ...pinned }, ...loads.map((loaded) => loadOf(spec).start?.(loaded, textbook)));
}
