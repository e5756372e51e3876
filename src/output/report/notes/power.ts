import type { Design } from '../../../design/design.js';
import { laminateConductivity, RISE_K } from '../../../simulation/power/heat.js';
import type { PowerRating } from '../../../simulation/power/rating.js';
import { limitsOf } from '../../../spec/spec.js';
import { decimal, significant } from '../../../support/format.js';
import type { Report } from '../report.js';
import { capitalise, type Table } from '../tables.js';

const describeOutputs = ({ vswr }: PowerRating): string =>
  vswr === 1 ? 'with matched outputs' : `with a VSWR of ${decimal(vswr, 2)} on both outputs, at the worst phases`;

export const describePower = ({ power }: Pick<Report, 'power'>): string =>
  `Takes about ${decimal(power.maxW)} W ${describeOutputs(power)}, limited by ${power.limitedBy}`;

export const powerTable = ({ power }: Report): Table => ({
  head: ['Limit', 'Greatest power into port 1'],
  rows: power.limits.map(({ cause, maxW }) => [capitalise(cause), `${decimal(maxW)} W`]),
});

/** The power at which the capacitors' peak-to-peak voltage reaches their DC rating: a quarter of that for the peak. */
function peakToPeakW({ estimates: { power } }: Design): number | undefined {
  const byPeak = power.limits.find(({ kind }) => kind === 'capacitor voltage');
  return byPeak && byPeak.maxW / 4;
}

export function powerWarnings(design: Design): (string | false)[] {
  const [{ powerW = 0 }, mostW = Infinity] = [design.spec, peakToPeakW(design)];
  return [
    powerW > mostW &&
      `At ${significant(powerW, 3)} W the capacitors' peak voltage is within their DC rating, but their peak-to-peak voltage is not. Murata, for one, asks for both, which allows ${significant(mostW, 2)} W. To keep to that, choose parts of a higher voltage, or use \`loading: { type: stub }\`.`,
  ];
}

/** What the power rating and the watts for port 4 take for granted. */
export function powerAssumption(design: Design): string {
  const [{ spec }, { power }, mostW] = [design, design.estimates, peakToPeakW(design)];
  return [
    `The power rating is calculated, not tested. It is for continuous power at sea level, ${describeOutputs(power)}.`,
    power.vswr === 1
      ? 'For antennas or amplifiers that are not matched, state their VSWR, such as `mismatch: 2`.'
      : 'The two phases are independent, and the source and the load on port 4 are matched.',
    `Copper and capacitors may run ${RISE_K} K above the ground plane, which you must keep under ${125 - RISE_K} °C.`,
    `Heat leaves only through the vias and the laminate, at ${decimal(laminateConductivity(spec.substrate))} W/(m·K).`,
    mostW &&
      `The capacitors' peak voltage may reach their DC rating. Murata's datasheets hold the peak-to-peak voltage to that rating, which allows ${significant(mostW, 2)} W.`,
    `The watts for port 4 allow for an isolation as low as ${decimal(limitsOf(spec).isolationDb, 1)} dB; the nominal board gives it ${significant(power.port4.simulatedWatts, 2)} W.`,
    'If the coupler combines two amplifiers and one fails, port 4 gets half the power of the other.',
  ]
    .filter(Boolean)
    .join(' ');
}
