/** What the report says of fitting the parts, and of the resistor on port 4. */

import type { Design } from '../../../design/design.js';
import type { Resistor } from '../../../geometry/board/layout.js';
import { isUnconfirmedResistor } from '../../../parts/resistors/catalogue.js';
import { describeWrongValue, isValueAssumed, refsOf } from '../../../parts/resistors/choice.js';
import { readPartNumber } from '../../../parts/resistors/part-number.js';
import { OPENEMS_DIFFERENCE, RESISTOR_PF, resistorInductanceNh } from '../../../simulation/termination/reflection.js';
import type { TerminatedFigures } from '../../../simulation/termination/termination.js';
import { decimal, fixed, formatBand, formatLength, significant } from '../../../support/format.js';
import { solderingNotes } from '../../fab/parts-list.js';

type Line = string | false;

/** The keys that report.json's `termination` gains with a load on the board. `ohm` and `ratingW` are those of the whole load. */
export interface OnBoardLoad
  extends Pick<Resistor, 'ref' | 'maker' | 'partNumber' | 'ohm' | 'ratingW' | 'stubMm' | 'neckMm'> {
  readonly package: string;
  /** So many equal resistors lie in parallel. `ref` is the first. */
  readonly count: number;
  readonly predicted?: TerminatedFigures;
}

/** @internal */
export function onBoardLoadOf({ layout: { termination, resistors }, estimates }: Design): OnBoardLoad | undefined {
  if (!termination) return undefined;
  const [{ ref, maker, partNumber, ohm, ratingW, size, stubMm, neckMm }, { length: count }] = [termination, resistors];
  return {
    ...{ ref, maker, partNumber, ohm: ohm / count, ratingW: count * ratingW, package: size, count, stubMm, neckMm },
    predicted: estimates.terminated,
  };
}

export function partAssumptions(design: Design): Line[] {
  const { spec, layout, estimates } = design;
  const [resistor, figures] = [layout.termination, estimates.terminated];
  const soldering = solderingNotes(design).map(([, text]) => text);
  if (!resistor || !figures) return soldering;
  const { length: count } = layout.resistors;
  const match = [
    resistor.stubMm > 0 && `an open stub of ${formatLength(resistor.stubMm)}`,
    resistor.neckMm > 0 && `a narrow line of ${formatLength(resistor.neckMm)}`,
  ].filter(Boolean);
  return [
    `Port 4 ends in ${refsOf(count)}${count > 1 ? ', in parallel' : ''}${match.length > 0 ? `, matched by ${match.join(' and ')}` : ''}. The load's lands and vias are solved by the field solver, apart from the coupler. ` +
      `Each part is taken as ${decimal(resistor.ohm, 2)} ohm with ${RESISTOR_PF} pF across it and ${fixed(resistorInductanceNh(spec), 2)} nH in series; those two are estimates, and the maker's data for the part were not used. ` +
      `The load's simulated return loss is at least ${fixed(figures.loadReturnLossDb, 1)} dB ${formatBand(figures, 'from')}. A real one will be less well matched: at 2.45 GHz on 1.6 mm FR-4, openEMS's reflection differed from this model's by up to ${OPENEMS_DIFFERENCE}.`,
    'The verdict, the yield, the plots and the tuning are those of the three-port with this load. The return loss is that of the worst port, and the isolation is that between the outputs. ' +
      `In the yield, the resistors vary together, by ±${decimal(resistor.tolerancePercent)} % and ±${decimal(spec.tolerance.eslNh, 3)} nH, and their copper varies with the board. ` +
      'The footprint, the .s3p and two-port files and the SPICE model include the load. The area of the copper, the .s4p files and the conventional response do not.',
    ...soldering,
  ];
}

export function partWarnings(design: Design): Line[] {
  const { capacitors, termination } = design.layout;
  return [
    capacitors.some(({ package: size }) => size.name === '0201') &&
      '0201 capacitors can stand up on one end in reflow (tombstoning), because one land is part of a line and the other is tied to the ground by vias. Ask for a slow ramp and an inspection, or use larger parts with `assembly: machine`.',
    ...(termination ? loadWarnings(design) : []),
  ];
}

function loadWarnings({ spec, layout: { termination: resistor }, estimates, request }: Design): Line[] {
  if (!resistor) return [];
  const stated = (request?.spec ?? spec).termination ?? {};
  const { partNumber, maker, size, ratingW, ohm } = resistor;
  const [read, wrongValue] = [readPartNumber(partNumber), describeWrongValue(spec)];
  return [
    wrongValue !== '' &&
      `The load on port 4 has only ${fixed(estimates.terminated?.loadReturnLossDb ?? 0, 1)} dB of return loss. ${wrongValue}`,
    isValueAssumed(stated) &&
      `The number ${partNumber} does not tell its value, so it is taken to be ${decimal(ohm, 2)} ohm, and every figure rests on that. State its value under \`termination\`, such as \`resistance: 49.9 ohm\`.`,
    read.ohm !== undefined &&
      Math.abs(read.ohm / ohm - 1) > 0.01 &&
      `The number ${partNumber} reads as ${decimal(read.ohm, 2)} ohm, but termination.resistance is ${decimal(ohm, 2)} ohm, which is what is simulated and listed. Correct one of them before you order.`,
    isUnconfirmedResistor(partNumber) &&
      `The part number ${partNumber} is unconfirmed: it follows the maker's ordering code, but was not found in a catalogue. Check that it is stocked before you order.`,
    maker === '' &&
      stated.powerW === undefined &&
      `${partNumber} is not a listed resistor, so it is taken to be rated ${decimal(ratingW, 3)} W, as an ordinary ${size} is. If it has another rating, add that under \`termination\`, such as \`power: 0.5 W\`.`,
    maker === '' &&
      !stated.package &&
      !read.size &&
      `The number ${partNumber} does not tell its size, so its lands are those of a ${size}. If it has another, add that under \`termination\`, such as \`package: "1206"\`.`,
  ];
}

/** @internal A row for the table of what to order. */
export function loadOrderRows({ layout: { termination, resistors }, estimates: { power } }: Design): string[][] {
  if (!termination) return [];
  const { maker, partNumber, description, ohm, ratingW, size } = termination;
  const watts = `The load must take ${significant(power.port4.watts, 2)} W with ${decimal(power.port4.inputW)} W into port 1`;
  const part = `${decimal(ohm, 2)} ohm, ${decimal(ratingW, 3)} W, ${size}, ${description}`;
  return [[`Load, ${refsOf(resistors.length)}`, `${maker} ${partNumber}: ${part}. ${watts}`.trim()]];
}
