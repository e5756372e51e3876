/** How to connect the coupler: which port is which, which output lags, and what port 4 needs. */
import { refsOf } from '../../../parts/resistors/choice.js';
import { decimal, fixed } from '../../../support/format.js';
import type { Report } from '../report.js';
import { judgedFigures, type Table } from '../tables.js';

function describeLoad({ impedanceOhm, termination: { watts, ref, ratingW, count }, power }: Report): string {
  return ref
    ? `ends in ${refsOf(count)}, a ${decimal(ratingW ?? 0)} W load that gets ${decimal(watts)} W of ${decimal(power.port4.inputW)} W`
    : `needs a ${decimal(impedanceOhm)} Ω load that takes ${decimal(watts)} W, with ${decimal(power.port4.inputW)} W into port 1`;
}

export function portTable(report: Report): Table {
  const { s21Db, s31Db, phaseDeg } = judgedFigures(report);
  return {
    head: ['Port', 'Seen from the top'],
    rows: [
      ['1, input', 'Top left. The transmitter or the receiver goes here.'],
      ['2, through', `Top right. An output, at ${fixed(s21Db, 2)} dB.`],
      ['3, coupled', `Bottom right. An output, at ${fixed(s31Db, 2)} dB. It lags port 2 by ${fixed(phaseDeg, 1)}°.`],
      ['4, isolated', `Bottom left. It ${describeLoad(report)}.`],
    ],
  };
}

export function connectionNotes({ termination }: Report): string[] {
  return [
    'Keep the lines from ports 2 and 3 equal in length: any difference adds to the phase error.',
    'Circular polarisation: look at the radiating face of the antenna. If port 3 feeds the point that is 90° anticlockwise from the one that port 2 feeds, the wave is right-handed (IEEE). ' +
      `To swap the hand, exchange ports 2 and 3${termination.ref ? '' : ', or feed port 4 and put the load on port 1'}.`,
    'As a combiner: two signals add at port 1 when the one into port 3 leads the one into port 2 by 90°. Any difference between them goes to the load.',
  ];
}

/** The same, for the terminal. */
export function connectionLines(report: Report): string[] {
  const { s21Db, s31Db, phaseDeg } = judgedFigures(report);
  return [
    `1 input, 2 through (${fixed(s21Db, 2)} dB), 3 coupled (${fixed(s31Db, 2)} dB, lags 2 by ${fixed(phaseDeg, 1)}°)`,
    `4 ${describeLoad(report)}`,
  ];
}
