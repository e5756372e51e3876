/** Chip resistors for the load on port 4. */

import type { ResistorPackage } from '../../spec/spec.js';
import { remember } from '../../support/math/remember.js';
import { leastBy } from '../../support/math/scalar.js';
import { readPartNumber } from './part-number.js';

/** Usual bodies, IPC-7351 lands, the rating of an ordinary thick-film part, and the rows of vias beyond the ground land. */
// biome-ignore format: a table
export const RESISTOR_SIZES = {
  '0402': { lengthMm: 1, widthMm: 0.5, heightMm: 0.35, gapMm: 0.48, padLengthMm: 0.54, padWidthMm: 0.64, usualW: 0.063, viaRows: 1 },
  '0603': { lengthMm: 1.6, widthMm: 0.8, heightMm: 0.45, gapMm: 0.85, padLengthMm: 0.8, padWidthMm: 0.95, usualW: 0.1, viaRows: 1 },
  '0805': { lengthMm: 2, widthMm: 1.25, heightMm: 0.5, gapMm: 0.8, padLengthMm: 1.025, padWidthMm: 1.4, usualW: 0.125, viaRows: 1 },
  '1206': { lengthMm: 3.2, widthMm: 1.6, heightMm: 0.55, gapMm: 1.8, padLengthMm: 1.125, padWidthMm: 1.75, usualW: 0.25, viaRows: 2 },
  '2010': { lengthMm: 5, widthMm: 2.5, heightMm: 0.6, gapMm: 3.4, padLengthMm: 1.225, padWidthMm: 2.65, usualW: 0.75, viaRows: 2 },
  '2512': { lengthMm: 6.3, widthMm: 3.2, heightMm: 0.6, gapMm: 4.45, padLengthMm: 1.35, padWidthMm: 3.35, usualW: 1, viaRows: 3 },
} as const satisfies Record<ResistorPackage, unknown>;

export interface ResistorPart {
  readonly ohm: number;
  readonly size: ResistorPackage;
  /** What it can dissipate at 70 °C. */
  readonly ratingW: number;
  /** Empty for a part that the spec names and that is not listed here. */
  readonly maker: string;
  readonly partNumber: string;
  readonly description: string;
  /** @internal ± its value. */
  readonly tolerancePercent: number;
}

const THICK_FILM = '1 % thick film';
const NITRIDE = '2 % thick film on aluminium nitride';

/**
 * Vishay's CRCW-HP (document 20043) and RCP (document 31098), in the order of choice. Where recent editions of the first
 * differ, the lower rating is taken. The second is rated at 25 °C, and is derated here to 70 °C on a straight line that
 * ends at 155 °C. The last column has the values whose numbers were found in others' parts lists.
 */
// biome-ignore format: a table
const LISTED = [
  ['0402', 0.2, 'CRCW0402{}FKEDHP', THICK_FILM, ['49R9', '100R']],
  ['0603', 0.25, 'CRCW0603{}FKEAHP', THICK_FILM, ['49R9', '100R']],
  ['0805', 0.5, 'CRCW0805{}FKEAHP', THICK_FILM, ['49R9', '100R']],
  ['0603', 0.98, 'RCP0603W{}GEB', NITRIDE, ['50R0']],
  ['1206', 0.5, 'CRCW1206{}FKEAHP', THICK_FILM, ['49R9']],
  ['1206', 1.5, 'RCP1206B{}GEB', NITRIDE, []],
  ['2010', 1, 'CRCW2010{}FKEFHP', THICK_FILM, []],
  ['2512', 1.5, 'CRCW2512{}FKEGHP', THICK_FILM, []],
  ['2512', 2.2, 'RCP2512B{}GEB', NITRIDE, []],
] as const;

/** What the last of them takes on a board whose temperature is controlled, by its datasheet. */
export const COOLED_RATING_W = 22;

const E24 = [10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91, 100];
const nearestE96 = (ohm: number) => Number((10 ** (Math.round(96 * Math.log10(ohm)) / 96)).toPrecision(3));
const nearestE24 = (ohm: number) =>
  leastBy(
    [1, 10, 100].flatMap((decade) => E24.map((value) => decade * value)),
    (value) => Math.abs(Math.log(value / ohm)),
  );

/** Such as 49R9, 100R or 1K21. */
const codeOf = (ohm: number): string =>
  ohm < 1000 ? `${ohm.toPrecision(3)}R`.replace(/\.(\d+)R/, 'R$1') : (ohm / 1000).toPrecision(3).replace('.', 'K');

const listedAs = (partNumber: string) =>
  LISTED.find(([, , number]) => new RegExp(`^${number.replace('{}', '[\\dRK]{4}')}$`).test(partNumber));

/** Whether a listed part's number only follows the maker's ordering code, and was not found in a catalogue or a parts list. */
export function isUnconfirmedResistor(partNumber: string): boolean {
  const listed = listedAs(partNumber);
  return listed !== undefined && !listed[4].some((code) => partNumber.includes(code));
}

function toPart([size, ratingW, number, kind]: (typeof LISTED)[number], ohm: number): ResistorPart {
  const partNumber = number.replace('{}', codeOf(ohm));
  const description = `${kind}${isUnconfirmedResistor(partNumber) ? '; part number unconfirmed' : ''}`;
  return { ohm, size, ratingW, maker: 'Vishay', partNumber, description, tolerancePercent: kind === NITRIDE ? 2 : 1 };
}

/** Each listed part in its nearest value to this. */
export const listedResistors = remember((ohm: number): readonly ResistorPart[] =>
  LISTED.map((row) => toPart(row, row[3] === THICK_FILM ? nearestE96(ohm) : ohm === 50 ? 50 : nearestE24(ohm))),
);

/** The listed part that has this number, in whatever value. */
export function listedResistor(partNumber: string): ResistorPart | undefined {
  const [row, { ohm }] = [listedAs(partNumber.toUpperCase()), readPartNumber(partNumber)];
  return row && ohm ? toPart(row, ohm) : undefined;
}
