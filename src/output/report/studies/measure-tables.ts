import { type Figures, LIMIT_KINDS } from '../../../simulation/figures.js';
import type { Fitted, Measurement, Unmeasured } from '../../../studies/measure/measurement.js';
import { decimal, fixed, formatBand, formatFrequency } from '../../../support/format.js';
import { capitalise, figureTable, type Table } from '../tables.js';

export function describeVerdict({ verdict }: Measurement): string {
  const broken = verdict.limits.filter(({ met }) => !met).map(({ name }) => name);
  const where = formatBand(verdict, 'from');
  if (!verdict.trusted) return 'No verdict: the data cannot be trusted.';
  const missing = LIMIT_KINDS.filter(({ key }) => verdict.unmeasured.some((each) => each === key)).map(
    ({ name }) => name,
  );
  const unknown = missing.length > 0 ? ` Not measured: ${missing.join(', ')}.` : '';
  if (broken.length > 0) return `Fails ${where}: ${broken.join(', ')}.${unknown}`;
  if (!verdict.wholeBand) return `Passes ${where}, but the rest of the band was not swept.${unknown}`;
  return `Passes ${unknown ? 'the limits that were measured' : 'every limit'} ${where}.${unknown}`;
}

export const NOT_MEASURED = 'not measured';

export const measuredLimitTable = ({ verdict }: Measurement): Table => ({
  head: ['', 'Limit', 'Predicted', 'Measured', ''],
  rows: LIMIT_KINDS.map(({ key, name, unit, places, least }) => {
    const result = verdict.limits.find((each) => each.key === key);
    if (!result) return [capitalise(name), '', '', NOT_MEASURED, ''];
    const { limit, predicted, measured, met } = result;
    const figures = [predicted, measured].map((value) => `${fixed(value, places)} ${unit}`);
    return [
      capitalise(name),
      `${least ? '≥' : '≤'} ${decimal(limit)} ${unit}`,
      ...figures,
      !verdict.trusted ? '' : met ? 'pass' : 'FAIL',
    ];
  }),
});

/** The rows of a table of figures that each limit's trace is needed for. */
const ROWS: Readonly<Record<Unmeasured, RegExp>> = {
  returnLoss: /S11|All limits/,
  isolation: /S41|S32|All limits/,
  phase: /Phase|All limits/,
};

export function measuredFigureTable({
  frequencyHz,
  predicted,
  measured,
  withoutAdapters,
  rework,
  next,
  fit,
  verdict,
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
    rows: rows.map((row) =>
      row.map((cell, column) => {
        const isOfData = head[column] === 'Measured' || head[column] === 'Without adapters';
        if (isOfData && verdict.unmeasured.some((key) => ROWS[key].test(row[0]))) return NOT_MEASURED;
        return column === 2 ? cell : cell.replace(/ \(.*\)$/, '');
      }),
    ),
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
    head: ['', 'Nominal', 'Fitted', 'Error', ''],
    rows: [
      ...row('Permittivity', fit.permittivity, 2),
      ...row('Height', fit.heightMm, 3, ' mm'),
      ...row('Etch', fit.etchMm, 0, ' µm', 1000),
      ...row('Loss tangent', fit.lossTangent, 4),
      ...row('Capacitors', fit.capacitancePf, 2, ' pF'),
      ...row('Middle capacitors', fit.middleCapacitancePf, 2, ' pF'),
      ...row('ESL', fit.eslNh, 3, ' nH'),
      ...row('Resistors', fit.resistorOhm, 1, ' Ω'),
      ...row('Their inductance', fit.resistorNh, 2, ' nH'),
      ...row('Launch', fit.launchPf, 3, ' pF'),
    ],
  };
}

export const adapterTable = ({ fit, verdict }: Measurement): Table => ({
  head: ['Adapter', 'Delay', 'Loss'],
  rows: fit.adapters.map(({ port, delayPs, plusMinusPs, lossDb, plusMinusDb }) => [
    `Port ${port}`,
    verdict.unmeasured.includes('phase') ? NOT_MEASURED : `${fixed(delayPs, 1)} ± ${fixed(plusMinusPs, 1)} ps`,
    `${fixed(lossDb, 2)} ± ${fixed(plusMinusDb, 2)} dB`,
  ]),
});

export const fileTable = ({ files }: Measurement): Table => ({
  head: ['File', 'Taken as', 'Traces', 'Sweep', 'Points'],
  rows: files.map(({ name, as, used, traces, startHz, stopHz, points }) => [
    name,
    used ? as : 'left out',
    traces.length > 4 ? String(traces.length) : traces.join(', '),
    `${formatFrequency(startHz)} to ${formatFrequency(stopHz)}`,
    String(points),
  ]),
});

export function describeQuality({
  fit: { quality, misfit, misfitAsDesigned, coupon, implausible },
}: Measurement): string {
  if (quality === 'poor')
    return implausible.length > 0
      ? `The fit is not believable: it needs ${implausible.join(', and ')}.`
      : 'The fit does not explain the data.';
  const alone = coupon
    ? ` The coupon alone gives a permittivity of ${fixed(coupon.permittivity, 2)} and ${fixed(100 * coupon.lossDbPerMm, 2)} dB of loss in 100 mm, with ${fixed(coupon.returnLossDb, 0)} dB of return loss.`
    : '';
  return `The fit is ${quality}: its RMS error in linear S is ${fixed(misfit, 3)}, against ${fixed(misfitAsDesigned, 3)} for the board as designed.${alone}`;
}
