import { couplingFactor, type EquivalentCircuit, fitEquivalentCircuit } from '../analysis/equivalent-circuit.js';
import { resonanceRatio } from '../couplers/elements.js';
import { loadedJunctions, loadOf } from '../couplers/loads/index.js';
import type { Design } from '../design.js';
import { decimal, fixed, formatFrequency, joinLines, significant } from '../format.js';
import { centreOf } from '../geometry/shapes.js';
import { microstrip } from '../substrate/microstrip.js';
import { identifierOf } from './gdsii.js';

/** A passive subcircuit with the coupler's own topology, fitted to the predicted response around f0. */
export function writeSpice(design: Design): string {
  const { spec, prediction } = design;
  const { circuit: c, worstError } = fitEquivalentCircuit(firstGuess(design), prediction.nearby, spec.impedanceOhm);
  const name = identifierOf(spec.name);
  const value = (number: number) => significant(number, 5);
  const line = (label: string, from: string, to: string, ohm: number, delayS: number) =>
    `T${label} ${from} 0 ${to} 0 Z0=${value(ohm)} TD=${value(delayS * 1e12)}p`;
  const tap = (n: number) => (c.tapDelayS > 0 ? `t${n}` : `c${n}`);
  const arm = (kind: 'series' | 'shunt', a: number, b: number) => [
    `R${a}${b} ${kind === 'series' ? tap(a) : `s${a}`} a${a}${b} ${value(c[`${kind}LossOhm`])}`,
    line(`${a}${b}`, `a${a}${b}`, `a${b}${a}`, c[`${kind}Ohm`], c[`${kind}DelayS`]),
    `R${b}${a} ${kind === 'series' ? tap(b) : `s${b}`} a${b}${a} ${value(c[`${kind}LossOhm`])}`,
  ];
  const corner = (n: number) => [
    line(`F${n}`, `p${n}`, `c${n}`, c.feedOhm, c.feedDelayS),
    `CJ${n} c${n} 0 ${value(c.cornerPf)}p`,
    ...(c.tapDelayS > 0 ? [line(`T${n}`, `c${n}`, tap(n), c.seriesOhm, c.tapDelayS)] : []),
    `CL${n} ${tap(n)} l${n} ${value(c.loadPf)}p`,
    `LL${n} l${n} r${n} ${value(c.loadNh)}n`,
    `LS${n} c${n} s${n} ${value(c.shuntNh)}n`,
    ...(c.linkage > 0 ? [`K${n} LS${n} LL${n} ${value(couplingFactor(c))}`] : []),
    `RL${n} r${n} 0 ${value(c.loadOhm)}`,
  ];
  return joinLines([
    `* ${spec.name}: a ${formatFrequency(spec.frequencyHz)}, ${decimal(spec.impedanceOhm)} ohm quadrature hybrid, from branchline`,
    `* Fitted to the ${prediction.model} prediction within 6 % of that frequency, where no S-parameter differs by over ${fixed(worstError + 0.0005, 3)}.`,
    '* The values are a fit, not the parts to buy. Use response.s4p further from the design frequency.',
    '* Pins: input, through, coupled, isolated. Ground is node 0.',
    `.SUBCKT ${name} p1 p2 p3 p4`,
    '* Series arms',
    ...arm('series', 1, 2),
    ...arm('series', 4, 3),
    '* Shunt arms',
    ...arm('shunt', 1, 4),
    ...arm('shunt', 2, 3),
    '* Feeds, junctions and loads',
    ...[1, 2, 3, 4].flatMap(corner),
    `.ENDS ${name}`,
  ]);
}

function firstGuess({ spec, values: d, layout, plan }: Design): EquivalentCircuit {
  const f0 = spec.frequencyHz;
  const [series, shunt, feed] = [d.seriesWidthMm, d.shuntWidthMm, d.feedWidthMm].map((width) =>
    microstrip(width, spec.substrate, f0),
  );
  // The capacitance, and the inductance, whose reactance equals the ports' impedance.
  const [unitPf, unitNh] = [1e12 / spec.impedanceOhm, 1e9 * spec.impedanceOhm].map(
    (value) => value / (2 * Math.PI * f0),
  );
  const [corner] = loadedJunctions(spec, d, layout.cell);
  const loadNh = loadOf(spec).inductanceNh?.(corner) ?? 0.2 * unitNh;
  const wantedPf = Math.max(0.9 * plan.ideal.capacitancePf, 0.02 * unitPf);
  const load = corner.mount?.gap ?? corner.stub?.neck;
  const inside = loadOf(spec).placement === 'inside';
  const tapMm = inside && load ? d.seriesLengthMm / 2 - centreOf(load)[0] : 0;
  return {
    tapDelayS: tapMm / series.wavelengthMm / f0,
    seriesOhm: series.impedanceOhm,
    seriesDelayS:
      (inside ? (d.seriesLengthMm - 2 * tapMm) / series.wavelengthMm : plan.ideal.series.angleDeg / 360) / f0,
    seriesLossOhm: 0.1,
    shuntOhm: shunt.impedanceOhm,
    shuntDelayS: (inside ? d.shuntLengthMm / shunt.wavelengthMm : plan.ideal.shunt.angleDeg / 360) / f0,
    shuntLossOhm: 0.1,
    feedOhm: feed.impedanceOhm,
    feedDelayS: (layout.cell.port.x - d.seriesLengthMm / 2) / feed.wavelengthMm / f0,
    cornerPf: wantedPf / 9,
    loadPf:
      plan.tunable || !corner.mount ? wantedPf / (1 + resonanceRatio(f0, loadNh, wantedPf)) : corner.mount.valuePf,
    loadNh,
    loadOhm: 0.3,
    shuntNh: (load && !inside ? 0.06 : 0.01) * unitNh,
    linkage: load && !inside ? 0.5 : 0,
  };
}
