/** The refusals that need no analysis. Each gives its cause; src/design/search/remedies.ts finds what would work. */

import { drawCell } from '../../geometry/coupler/draw.js';
import { loadedJunctions, loadOf } from '../../geometry/coupler/loading/index.js';
import { type Key, read, type Values } from '../../geometry/coupler/values.js';
import { ELECTRICAL_HEIGHT } from '../../simulation/accuracy.js';
import { checkResistor } from '../../simulation/termination/dissipation.js';
import { coilRuleOf } from '../../spec/coils.js';
import { ARM_NAMES, type ArmName, fixedKey, isConventional, type Spec } from '../../spec/spec.js';
import { WIDTH_RATIO_RANGE } from '../../substrate/lines/hammerstad-jensen.js';
import { electricalHeight, microstrip } from '../../substrate/lines/microstrip.js';
import { type TextbookLines, upToGrid } from '../../substrate/textbook.js';
import type { Problem } from '../../support/errors.js';
import { decimal, fixed, formatFrequency, formatLength } from '../../support/format.js';
import { toDegrees } from '../../support/math/scalar.js';
import { type IdealCircuit, quarterWaveImpedances } from '../../synthesis/synthesise.js';

export function checkBoard(spec: Spec): Problem[] {
  const { substrate, frequencyHz } = spec;
  const height = electricalHeight(substrate, frequencyHz);
  if (height <= ELECTRICAL_HEIGHT.refused) return checkResistor(spec);
  const message =
    `${formatLength(substrate.heightMm)} is too thick for ${formatFrequency(frequencyHz)}: it is ${fixed(height, 3)} of a ` +
    `wavelength, and over ${ELECTRICAL_HEIGHT.refused} the corners radiate`;
  return [{ field: 'substrate.height', message }];
}

/** The narrowest trace that the fab, the line model and the drawing grid all allow. */
export const narrowestWidth = (spec: Spec): number =>
  upToGrid(
    Math.max(
      spec.fab.minTraceMm,
      coilRuleOf(spec)?.minTraceMm ?? 0,
      1.01 * WIDTH_RATIO_RANGE[0] * spec.substrate.heightMm,
    ),
  );

export function checkWidths(spec: Spec, ideal: IdealCircuit, lines: TextbookLines, drawn: Values): Problem[] {
  const { fab, substrate } = spec;
  const least = narrowestWidth(spec);
  const highest = microstrip(least, substrate, spec.frequencyHz).impedanceOhm;
  const tooThin = `the fab's narrowest trace is ${formatLength(fab.minTraceMm)}`;
  const cause = 'narrow trace' as const;
  const thinPin = (key: Key) => [{ field: fixedKey(key), cause, message: tooThin, bound: formatLength(least) }];

  if ((drawn.middleWidthMm ?? least) < fab.minTraceMm && 'middleWidthMm' in spec.fixed) return thinPin('middleWidthMm');
  return ([...ARM_NAMES, 'feed'] as const).flatMap((line): Problem[] => {
    const key = `${line}WidthMm` as const;
    const [widthMm, what] = [drawn[key], line === 'feed' ? 'feed' : `${line} arm`];
    if (spec.fixed[key] !== undefined) return widthMm < fab.minTraceMm ? thinPin(key) : [];
    const wanted = line === 'feed' ? spec.impedanceOhm : ideal[line].impedanceOhm;
    const isArm = line !== 'feed' && !isConventional(spec);
    const field = isArm ? `arms.${line}.${spec.arms[line].by}` : 'substrate';
    const miss = lines[line].impedanceOhm / wanted - 1;
    if (miss > 1e-3) {
      return [
        {
          field,
          message: `a ${fixed(wanted, 1)} ohm ${what} would be over 100 times as wide as the board is high`,
        },
      ];
    }
    if (widthMm >= fab.minTraceMm && miss > -1e-3) return [];
    const width = miss > -1e-3 ? formatLength(widthMm) : `under ${formatLength(widthMm)}`;
    const message = `a ${fixed(wanted, 1)} ohm ${what} is ${width} wide, and ${tooThin}`;
    const bound = isArm ? widerArm(spec, line, highest, least) : undefined;
    if (!bound) return [{ field, cause, message }];
    return [{ field, cause, message: field.endsWith('width') ? message : `${message}, which is ${bound}`, bound }];
  });
}

/** The limit on an arm, in the terms that the spec used for it; nothing if no arm would do. */
function widerArm(spec: Spec, arm: ArmName, highestOhm: number, leastMm: number): string | undefined {
  const zq = quarterWaveImpedances(spec)[arm];
  if (highestOhm <= zq) return undefined;
  return {
    impedance: `${decimal(Math.floor(highestOhm * 10) / 10)} ohm`,
    angle: `${decimal(Math.ceil(toDegrees(Math.asin(zq / highestOhm)) * 10) / 10)} deg`,
    width: formatLength(leastMm),
  }[spec.arms[arm].by];
}

/** Room to round to the micrometre grid afterwards. */
export const ROUNDING_ROOM_MM = 0.004;

/** Arms with less than `roomMm` to spare, and feeds that end inside the coupler. */
export function checkRoom(spec: Spec, values: Values, roomMm = 0): Problem[] {
  const { spare, port, corner, extent, folds } = drawCell(spec, values);
  const { occupant } = loadOf(spec).words;
  const cramped = spare.filter(
    ({ key, mm }) => mm < roomMm - 1e-9 && !spare.some((other) => other.key === key && other.mm < mm),
  );
  const problems = cramped.map(({ key, mm }): Problem => {
    const arm = key === 'seriesLengthMm' ? 'series' : 'shunt';
    const need = formatLength(upToGrid(read(values, key) - mm));
    const pinned = spec.fixed[key] !== undefined;
    return {
      field: pinned ? fixedKey(key) : isConventional(spec) ? 'substrate' : `arms.${arm}`,
      message:
        `the ${key === 'ringHeightMm' ? 'ring is too low' : `${arm} arms are too short`} for the lines' widths${folds ? ', their legs' : ''} and the ${occupant}, which need ` +
        `${need} between centres`,
      ...(pinned && { bound: need }),
    };
  });
  const shortfall = extent.x1 + spec.substrate.heightMm - port.x;
  if (shortfall > 1e-9) {
    const bound = formatLength(upToGrid(port.x - corner.x + shortfall));
    const message = `the port must lie a substrate height clear of the coupler, which takes ${bound}`;
    problems.push({ field: 'fixed.feedLength', message, bound });
  }
  return problems;
}

/** Loads that cannot work as drawn. */
export const checkLoads = (spec: Spec, values: Values, tuned: boolean): Problem[] =>
  loadedJunctions(spec, values, drawCell(spec, values)).flatMap((loaded) => loadOf(spec).check?.(loaded, tuned) ?? []);
