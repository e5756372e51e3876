import type { Point } from '../shapes.js';

/** Each glyph is strokes separated by spaces; each point is two digits, x from 0 to 4 and y from 0 to 6. */
// biome-ignore format: a table
const GLYPHS: Readonly<Record<string, string>> = {
  0: '100105163645413010', 1: '152620 1030', 2: '05163645440040', 3: '0516364544334241301001 1333', 4: '30360242',
  5: '4606043443413000', 6: '36160501103041423303', 7: '064610', 8: '13040516364544331302011030414233',
  9: '10304145361605041343', A: '0004264440 0242', B: '00063645443342413000 0333', C: '4536160501103041',
  D: '00062644422000', E: '46060040 0333', F: '460600 0333', G: '45361605011030414323', H: '0006 4046 0343',
  I: '1636 2620 1030', J: '4641301001', K: '0006 4602 1340', L: '060040', M: '0006234640', N: '00064046',
  O: '100105163645413010', P: '00063645443303', Q: '100105163645413010 2240', R: '00063645443303 2340',
  S: '453616050413334241301001', T: '0646 2620', U: '060110304146', V: '062046', W: '0610233046', X: '0046 0640',
  Y: '062346 2320', Z: '06460040', '.': '2021', '-': '1333', _: '0040', '+': '0343 2125',
  p: '0006 05163645433202', z: '04440040',
};

/** Rows by which a glyph hangs below the line. */
const DESCENTS: Readonly<Record<string, number>> = { p: 2 };

export const TEXT_HEIGHT_MM = 1;
export const TEXT_STROKE_MM = 0.15;
const UNIT = TEXT_HEIGHT_MM / 6;
const ADVANCE = 5.8 * UNIT;

export const textWidth = (text: string): number => (text.length - 1) * ADVANCE + 4 * UNIT;

/** Legend text as polylines, centred on (x, y). The only small letters are those of pF and Hz. */
export function strokeText(text: string, x: number, y: number): Point[][] {
  const left = x - textWidth(text) / 2;
  return [...text].flatMap((character, index) =>
    (GLYPHS[character]?.split(' ') ?? []).map((stroke) =>
      (stroke.match(/../g) ?? []).map(
        ([column, row]): Point => [
          left + index * ADVANCE + Number(column) * UNIT,
          y + (Number(row) - 3 - (DESCENTS[character] ?? 0)) * UNIT,
        ],
      ),
    ),
  );
}
