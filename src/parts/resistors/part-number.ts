/** What a chip resistor's part number says of it. */

import type { ResistorPackage } from '../../spec/spec.js';
import { RESISTOR_PACKAGES } from '../../spec/spec.js';
import { round } from '../../support/math/scalar.js';

/**
 * Where the usual makers write the value, with the tolerance's letter. A value is three or four digits, of which the last
 * is the power of ten, or it has R, K or M for its decimal point.
 */
// biome-ignore format: a table
const CODES = [
  // Vishay
  /^(?:CRCW|TNPW|TNPU|RCS|RCG|RCA)\d{4}(?<value>[\dRKM]{4})(?<grade>[A-Z])/,
  /^(?:RCP|FC|PAT|PCAN)\d{4}[A-Z](?<value>[\dRKM]{4})(?<grade>[A-Z])/,
  /^CH\d{4,5}-(?<value>\d+R\d?)(?<grade>[A-Z])/,
  /^MC[STUA]\d{4}0[A-Z](?<value>\d{4})(?<grade>[A-Z])/,
  // Yageo
  /^(?:RC|AC|AF|RT|RE|SR)\d{4}(?<grade>[BCDFGJ])[RK][-A-E]?(?:07|10|13|7W|7D)(?<value>\d+[RKM]\d*)[LP]?$/,
  // Panasonic
  /^ERJ-?(?:[12368]|1[24]|1[GT])(?:GEY?|RK|EK|EN|N|G?N|Y)?(?<grade>[DFJ])(?<value>[\dR]{3,4})[CUVXY]$/,
  /^ERJ-?(?:P\d\d|PA\d)(?<grade>[DFJ])(?<value>[\dR]{3,4})[CUVXY]$/,
  /^ERA-?[12368]A[EHPRK](?<grade>[BCDW])(?<value>[\dR]{3,4})[CVX]$/,
  // KOA, Stackpole, Bourns, Susumu, Uniroyal, Walsin, Rohm, Samsung
  /^R[KN]73[A-Z]\d[A-Z]{3,5}(?<value>\d[\dR]{2,3})(?<grade>[BCDFGJ])/,
  /^R[MN]C[FP]\d{4}(?<grade>[BCDFGJ])T[CDE]?(?<value>[\dRKM]{4})$/,
  /^CR\d{4}-(?<grade>[FJ])[WX]-(?<value>[\dR]{3,4})[EG]/,
  /^R[GR]\d{4}[A-Z]-(?<value>[\dR]{3,4})-(?<grade>[BCDW])/,
  /^\d{4}W[\dA-Z](?<grade>[DF])(?<value>\d{3}[\dJ])T/,
  /^WR\d\d[WX](?<value>[\dR]{3,4}) ?(?<grade>[FJ])/,
  /^MCR\d{2,3}[A-Z]{3}(?<grade>[DFJ])X?(?<value>[\dR]{3,4})$/,
  /^RC\d{4}(?<grade>[DFGJ])(?<value>[\dR]{3,4})CS$/,
  // No maker means anything else by two digits, an R and a digit.
  /(?<!\d)(?<value>[1-9]\dR\d)(?!\d)/,
];

const TOLERANCES_PERCENT: Readonly<Record<string, number>> = {
  W: 0.05,
  B: 0.1,
  C: 0.25,
  D: 0.5,
  F: 1,
  G: 2,
  J: 5,
  K: 10,
};
const POINTS: Readonly<Record<string, number>> = { R: 1, K: 1e3, M: 1e6 };
/** The last figures that mean a tenth and a hundredth. */
const POWERS: Readonly<Record<string, number>> = { 9: -1, J: -1, 8: -2 };

function ohmOf(code: string): number {
  const [, digits, power] = /^(\d{2,3})([\dJ])$/.exec(code) ?? [];
  const point = /[RKM]/.exec(code)?.[0];
  if (digits) return round(Number(digits) * 10 ** (POWERS[power] ?? Number(power)), 4);
  return point ? round(Number(code.replace(point, '.')) * POINTS[point], 4) : Number.NaN;
}

export interface PartNumberReading {
  readonly ohm?: number;
  readonly tolerancePercent?: number;
  readonly size?: ResistorPackage;
}

export function readPartNumber(partNumber: string): PartNumberReading {
  const text = partNumber.trim().toUpperCase();
  const { value = '', grade = '' } = CODES.map((code) => code.exec(text)?.groups).find(Boolean) ?? {};
  const ohm = ohmOf(value);
  return {
    ohm: ohm > 0 ? ohm : undefined,
    tolerancePercent: TOLERANCES_PERCENT[grade],
    size: RESISTOR_PACKAGES.find((size) => size === text.match(RESISTOR_PACKAGES.join('|'))?.[0]),
  };
}
