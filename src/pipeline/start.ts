import { armsOf } from '../couplers/arms/index.js';
import { drawCell } from '../couplers/draw.js';
import { junctionsOf } from '../couplers/junctions.js';
import { loadedJunctions, loadOf } from '../couplers/loads/index.js';
import { pinsOf, type Values } from '../couplers/values.js';
import { type ArmName, isConventional, type Spec } from '../spec/spec.js';
import { type TextbookLines, toGrid } from '../substrate/textbook.js';
import type { IdealCircuit } from '../synthesis/synthesise.js';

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
  const junctions = junctionsOf(spec, ring, armsOf(spec).draw(ring).corner);
  return Object.assign(ring, ...junctions.map((junction) => loadOf(spec).textbook(junction, ideal.capacitancePf)));
}

/** Where tuning starts: the textbook, with the spec's pins and what each load knows better. */
export function startingValues(spec: Spec, textbook: Values): Values {
  const pinned = { ...textbook, ...pinsOf(spec, textbook) };
  const loads = loadedJunctions(spec, pinned, drawCell(spec, pinned));
  return Object.assign(pinned, ...loads.map((loaded) => loadOf(spec).start?.(loaded, textbook)));
}
