/** What the report says of fitting the parts, and of the resistor on port 4. */

import type { Design } from '../../../design/design.js';
import type { Resistor } from '../../../geometry/board/layout.js';
import { describeResistor, isUnconfirmedResistor, sizeNamedBy } from '../../../parts/resistors/catalogue.js';
import { OPENEMS_DIFFERENCE, RESISTOR_PF, resistorInductanceNh } from '../../../simulation/termination/reflection.js';
import type { TerminatedFigures } from '../../../simulation/termination/three-port.js';
import { yieldCriteriaOf } from '../../../spec/yield-demand.js';
import { decimal, fixed, formatBand, formatLength, significant } from '../../../support/format.js';
import { solderingNotes } from '../../fab/parts-list.js';

type Line = string | false;

/** The keys that report.json's `termination` gains with a resistor on the board. */
export interface OnBoardLoad
  extends Pick<Resistor, 'ref' | 'maker' | 'partNumber' | 'ohm' | 'ratingW' | 'stubMm' | 'neckMm'> {
  readonly package: string;
  readonly predicted?: TerminatedFigures;
}

/** @internal */
export function onBoardLoadOf({ layout: { termination }, estimates }: Design): OnBoardLoad | undefined {
  if (!termination) return undefined;
  const { ref, maker, partNumber, ohm, ratingW, size, stubMm, neckMm } = termination;
  return { ref, maker, partNumber, ohm, ratingW, package: size, stubMm, neckMm, predicted: estimates.terminated };
}

export function partAssumptions(design: Design): Line[] {
  const { spec, layout, estimates } = design;
  const [resistor, figures] = [layout.termination, estimates.terminated];
  const soldering = solderingNotes(design).map(([, text]) => text);
  if (!resistor || !figures) return soldering;
  const match =
    resistor.stubMm > 0
      ? `An open stub of ${formatLength(resistor.stubMm)} cancels its inductance. `
      : resistor.neckMm > 0
        ? `A narrow line of ${formatLength(resistor.neckMm)} cancels its capacitance. `
        : '';
  return [
    `R1 loads port 4. Its lands and vias are solved by the field solver, apart from the coupler. The part itself is taken as ${decimal(resistor.ohm, 2)} ohm with ${RESISTOR_PF} pF across it and ${fixed(resistorInductanceNh(spec), 2)} nH in series; those two are estimates, and the maker's data for the part were not used. ` +
      `${match}The load's simulated return loss is at least ${fixed(figures.loadReturnLossDb, 1)} dB ${formatBand(figures, 'from')}. A real one will be less well matched: at 2.45 GHz on 1.6 mm FR-4, openEMS's reflection differed from this model's by up to ${OPENEMS_DIFFERENCE}.`,
    `The verdict, the yield and the plots are for a perfect load on port 4. With R1, the worst figures over that range are: return loss ${fixed(figures.returnLossDb, 1)} dB at the input and ${fixed(figures.outputReturnLossDb, 1)} dB at the outputs, ` +
      `isolation between the outputs ${fixed(figures.isolationDb, 1)} dB, imbalance ${fixed(figures.imbalanceDb, 2)} dB, phase error ${fixed(figures.phaseErrorDeg, 1)}°. ` +
      `The .s3p and two-port files and the SPICE model include R1. The coupler's area and footprint do not.`,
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
  const figures = estimates.terminated;
  if (!resistor || !figures) return [];
  const [stated, limits] = [(request?.spec ?? spec).termination ?? {}, yieldCriteriaOf(spec)];
  const { partNumber, maker, size, ratingW } = resistor;
  const short = (name: string, db: number, limitDb: number) =>
    db < limitDb - 0.05 && `${name} is ${fixed(db, 1)} dB, against ${decimal(limitDb, 1)} dB`;
  const missed = [
    short('the return loss at the input', figures.returnLossDb, limits.returnLossDb),
    short('the return loss at the outputs', figures.outputReturnLossDb, limits.returnLossDb),
    short('the isolation between the outputs', figures.isolationDb, limits.isolationDb),
    figures.imbalanceDb > limits.imbalanceDb + 0.005 &&
      `the imbalance is ${fixed(figures.imbalanceDb, 2)} dB, against ${decimal(limits.imbalanceDb, 2)} dB`,
    figures.phaseErrorDeg > limits.phaseDeg + 0.05 &&
      `the phase error is ${fixed(figures.phaseErrorDeg, 1)}°, against ${decimal(limits.phaseDeg, 1)}°`,
  ].filter(Boolean);
  return [
    missed.length > 0 &&
      `With R1 on port 4, ${missed.join('; ')}. R1's own return loss is ${fixed(figures.loadReturnLossDb, 1)} dB. To leave room for that, ask for tighter \`limits\`; or use an external load, with \`termination: none\`.`,
    isUnconfirmedResistor(partNumber) &&
      `The part number ${partNumber} is unconfirmed: it follows the maker's ordering code, but was not found in a catalogue. Check that it is stocked before you order.`,
    maker === '' &&
      stated.powerW === undefined &&
      `${partNumber} is not a listed resistor, so it is taken to be rated ${decimal(ratingW, 3)} W, as an ordinary ${size} is. If it has another rating, add that under \`termination\`, such as \`power: 0.5 W\`.`,
    maker === '' &&
      !stated.package &&
      !sizeNamedBy(partNumber) &&
      `The number ${partNumber} does not tell its size, so its lands are those of a ${size}. If it has another, add that under \`termination\`, such as \`package: "1206"\`.`,
  ];
}

/** @internal A row for the table of what to order. */
export function loadOrderRows({ layout: { termination }, estimates: { power } }: Design): string[][] {
  if (!termination) return [];
  const { maker, partNumber, description } = termination;
  const watts = `It must take ${significant(power.port4.watts, 2)} W with ${decimal(power.port4.inputW)} W into port 1`;
  return [['Load, R1', `${maker} ${partNumber}: ${describeResistor(termination)}, ${description}. ${watts}`.trim()]];
}
