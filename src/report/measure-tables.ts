import { type Figures, LIMIT_KINDS } from '../analysis/figures.js';
import { decimal, fixed, formatBand, formatFrequency } from '../format.js';
import type { Fitted, Measurement } from '../measure/measurement.js';
import { capitalise, figureTable, type Table } from './tables.js';

export function describeVerdict({ verdict }: Measurement): string {
  const broken = verdict.limits.filter(({ met }) => !met).map(({ name }) => name);
  const where = formatBand(verdict, 'from');
  if (!verdict.trusted) return 'No verdict: the data cannot be trusted.';
  if (broken.length > 0) return `Fails ${where}: ${broken.join(', ')}.`;
  return verdict.met ? `Passes every limit ${where}.` : `Passes ${where}, but the rest of the band was not swept.`;
}

export const measuredLimitTable = ({ verdict }: Measurement): Table => ({
  head: ['', 'Limit', 'Predicted', 'Measured', ''],
  rows: verdict.limits.map(({ name, unit, limit, predicted, measured, met }, n) => {
    const { places, least } = LIMIT_KINDS[n];
    const figures = [predicted, measured].map((value) => `${fixed(value, places)} ${unit}`);
    return [
      capitalise(name),
      `${least ? '≥' : '≤'} ${decimal(limit)} ${unit}`,
      ...figures,
      !verdict.trusted ? '' : met ? 'pass' : 'FAIL',
    ];
  }),
});

export function measuredFigureTable({
  frequencyHz,
  predicted,
  measured,
  withoutAdapters,
  rework,
  next,
  fit,
}: Measurement): Table {
  const columns: (readonly [string, Figures | false | undefined])[] = [
    ['Predicted', predicted],
    ['Measured', measured],
    ['Without adapters', fit.quality !== 'poor' && withoutAdapters],
    ['With new capacitors', rework?.change && rework.predicted],
    ['Next board', next.predicted],
  ];
  const { head, rows } = figureTable(
    frequencyHz,
    columns.flatMap(([name, figures]) => (figures ? [[name, figures] as const] : [])),
  );
  // So many columns have room for what is in brackets, the bands' edges and the centre's error, only in the measured one.
  return {
    head,
    rows: rows.map((row) => row.map((cell, column) => (column === 2 ? cell : cell.replace(/ \(.*\)$/, '')))),
  };
}

export function fitTable({ fit }: Measurement): Table {
  const row = (name: string, fitted: Fitted | undefined, places: number, unit = '', factor = 1) => {
    if (!fitted) return [];
    const [nominal, value, plusMinus] = [fitted.nominal, fitted.value, fitted.plusMinus].map(
      (each) => `${fixed(factor * each, places)}${unit}`,
    );
    return [[name, nominal, value, `±${plusMinus}`, fitted.determined ? '' : 'not determined']];
  };
  return {
    head: ['', 'Nominal', 'Fitted', 'Within', ''],
    rows: [
      ...row('Permittivity', fit.permittivity, 2),
      ...row('Height', fit.heightMm, 3, ' mm'),
      ...row('Etch', fit.etchMm, 0, ' µm', 1000),
      ...row('Loss tangent', fit.lossTangent, 4),
      ...row('Capacitors', fit.capacitancePf, 2, ' pF'),
      ...row('Middle capacitors', fit.middleCapacitancePf, 2, ' pF'),
      ...row('ESL', fit.eslNh, 3, ' nH'),
      ...row('Launch', fit.launchPf, 3, ' pF'),
    ],
  };
}

export const adapterTable = ({ fit }: Measurement): Table => ({
  head: ['Adapter', 'Delay', 'Loss'],
  rows: fit.adapters.map(({ port, delayPs, plusMinusPs, lossDb, plusMinusDb }) => [
    `Port ${port}`,
    `${fixed(delayPs, 1)} ± ${fixed(plusMinusPs, 1)} ps`,
    `${fixed(lossDb, 2)} ± ${fixed(plusMinusDb, 2)} dB`,
  ]),
});

export const fileTable = ({ files }: Measurement): Table => ({
  head: ['File', 'Taken as', 'Sweep', 'Points'],
  rows: files.map(({ name, as, used, startHz, stopHz, points }) => [
    name,
    used ? as : 'left out',
    `${formatFrequency(startHz)} to ${formatFrequency(stopHz)}`,
    String(points),
  ]),
});

export function describeQuality({ fit: { quality, misfit, misfitAsDesigned, coupon } }: Measurement): string {
  if (quality === 'poor') return 'The fit does not explain the data.';
  const alone = coupon
    ? ` The coupon alone gives a permittivity of ${fixed(coupon.permittivity, 2)} and ${fixed(100 * coupon.lossDbPerMm, 2)} dB of loss in 100 mm, with ${fixed(coupon.returnLossDb, 0)} dB of return loss.`
    : '';
  return `The fit is ${quality}: it is off by ${fixed(misfit, 3)} in S, and the board as designed by ${fixed(misfitAsDesigned, 3)}.${alone}`;
}
