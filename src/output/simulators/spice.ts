import type { Design } from '../../design/design.js';
import type { Resistor } from '../../geometry/board/layout.js';
import { resonanceRatio, throughLine } from '../../geometry/coupler/elements.js';
import { loadedJunctions, loadOf } from '../../geometry/coupler/loading/index.js';
import type { Loaded } from '../../geometry/coupler/loading/load.js';
import { isFolded } from '../../geometry/coupler/values.js';
import { centreOf } from '../../geometry/shapes.js';
import { loadSiteOf } from '../../geometry/termination-copper.js';
import { closedForm, type Span } from '../../simulation/models/closed-form.js';
import {
  couplingFactor,
  type EquivalentCircuit,
  fitEquivalentCircuit,
} from '../../simulation/models/equivalent-circuit.js';
import { cellOnly } from '../../simulation/models/models.js';
import { resistorInductanceNh } from '../../simulation/termination/reflection.js';
import { terminationAt } from '../../simulation/termination/termination.js';
import { feedLine } from '../../substrate/lines/surroundings.js';
import { decimal, fixed, formatFrequency, joinLines, significant } from '../../support/format.js';
import { add, bilinear, complex, invert, magnitude, scale, subtract } from '../../support/math/complex.js';
import { fitParameters } from '../../support/math/fit.js';
import { leastBy } from '../../support/math/scalar.js';
import { identifierOf } from '../cad/gdsii.js';

/** The load on node p4 as a line, a pi of C, L and C, and the resistor, fitted to its reflection round f0. */
function loadCircuit(
  { spec, layout, prediction }: Design,
  resistor: Resistor,
): { lines: string[]; worstError: number } {
  const { impedanceOhm: z0, frequencyHz: f0 } = spec;
  const hzs = prediction.nearby.map(({ frequencyHz }) => frequencyHz);
  const wanted = hzs.map(terminationAt(cellOnly(spec), loadSiteOf(layout.cell)).reflection);
  const ohm = resistor.ohm / layout.resistors.length;
  const { port } = layout.cell;
  const reachMm = -resistor.signal.copper.x1 - (layout.run?.port ?? port).x;
  const nanohenries = (resistorInductanceNh(spec) + 0.5) / layout.resistors.length;
  const picofarads = (500 * nanohenries) / z0 ** 2;
  const guess = [
    (1e12 * reachMm) / feedLine(spec, port.widthMm)(f0).wavelengthMm / f0,
    picofarads,
    nanohenries,
    picofarads,
  ];
  const valuesOf = (x: readonly number[]) => guess.map((value, n) => value * Math.exp(x[n]));
  const errorsOf = (x: readonly number[]) => {
    const [ps, nearPf, nh, farPf] = valuesOf(x);
    return hzs.map((hz, n) => {
      const omega = 2 * Math.PI * hz;
      const branch = add(invert(complex(1 / ohm, omega * farPf * 1e-12)), complex(0, omega * nh * 1e-9));
      const line = { impedanceOhm: z0, propagation: complex(0, omega * ps * 1e-12) };
      return subtract(
        bilinear(scale(throughLine(line, add(invert(branch), complex(0, omega * nearPf * 1e-12))), z0)),
        wanted[n],
      );
    });
  };
  const fitted = fitParameters((x) => errorsOf(x).flatMap(({ re, im }) => [re, im]), [0, 0, 0, 0], 0.001);
  const [ps, nearPf, nh, farPf] = valuesOf(fitted).map((value) => significant(value, 5));
  return {
    lines: [
      '* The load on port 4, with its lands, vias and match',
      `TZ p4 0 z1 0 Z0=${significant(z0, 5)} TD=${ps}p`,
      `CZ1 z1 0 ${nearPf}p`,
      `LZ z1 z2 ${nh}n`,
      `CZ2 z2 0 ${farPf}p`,
      `RZ z2 0 ${significant(ohm, 5)}`,
    ],
    worstError: Math.max(...errorsOf(fitted).map(magnitude)),
  };
}

/** A passive subcircuit with the coupler's own topology, fitted to the predicted response around f0. */
export function writeSpice(design: Design): string {
  const { spec, prediction } = design;
  const { circuit: c, worstError } = bestFit(design);
  const span = [prediction.nearby[0], prediction.nearby[prediction.nearby.length - 1]]
    .map(({ frequencyHz }) => formatFrequency(Number(frequencyHz.toPrecision(4))))
    .join(' to ');
  const load = design.layout.termination && loadCircuit(design, design.layout.termination);
  const name = identifierOf(spec.name);
  const value = (number: number) => significant(number, 5);
  const line = (label: string, from: string, to: string, ohm: number, delayS: number) =>
    `T${label} ${from} 0 ${to} 0 Z0=${value(ohm)} TD=${value(delayS * 1e12)}p`;
  const tap = (n: number) => (c.tapDelayS > 0 ? `t${n}` : `c${n}`);
  const arm = (kind: 'shunt' | 'middle', label: string, back: string, from: string, to: string) => [
    `R${label} ${from} a${label} ${value(c[`${kind}LossOhm`])}`,
    line(label, `a${label}`, `a${back}`, c[`${kind}Ohm`], c[`${kind}DelayS`]),
    `R${back} ${to} a${back} ${value(c[`${kind}LossOhm`])}`,
  ];
  const twoSections = c.middleOhm > 0;
  const series = (a: number, b: number, middle: string) => [
    `R${a}${b} ${tap(a)} a${a}${b} ${value(c.seriesLossOhm)}`,
    ...(twoSections
      ? [
          line(`${a}${b}`, `a${a}${b}`, middle, c.seriesOhm, c.seriesDelayS / 2),
          line(`${b}${a}`, middle, `a${b}${a}`, c.seriesOhm, c.seriesDelayS / 2),
        ]
      : [line(`${a}${b}`, `a${a}${b}`, `a${b}${a}`, c.seriesOhm, c.seriesDelayS)]),
    `R${b}${a} ${tap(b)} a${b}${a} ${value(c.seriesLossOhm)}`,
  ];
  const middleLoad = (n: number) => [
    `CL${n} c${n} l${n} ${value(c.middlePf)}p`,
    `LL${n} l${n} r${n} ${value(c.middleNh)}n`,
    `RL${n} r${n} 0 ${value(c.loadOhm)}`,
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
    `* Fitted to the ${prediction.model} prediction from ${span}, where no S-parameter differs by over ${fixed(worstError + (load?.worstError ?? 0) + 0.0005, 3)}.`,
    `* The values are a fit, not the parts to buy. Use response.s${load ? 3 : 4}p outside that range.`,
    `* Pins: input, through, coupled${load ? '' : ', isolated'}. Ground is node 0.`,
    `.SUBCKT ${name} p1 p2 p3${load ? '' : ' p4'}`,
    '* Series arms',
    ...series(1, 2, 'c5'),
    ...series(4, 3, 'c6'),
    '* Shunt arms',
    ...arm('shunt', '14', '41', 's1', 's4'),
    ...arm('shunt', '23', '32', 's2', 's3'),
    ...(twoSections
      ? ['* Middle arm and its loads', ...arm('middle', '56', '65', 'c5', 'c6'), ...[5, 6].flatMap(middleLoad)]
      : []),
    '* Feeds, junctions and loads',
    ...[1, 2, 3, 4].flatMap(corner),
    ...(load?.lines ?? []),
    `.ENDS ${name}`,
  ]);
}

/** A fit that is off by less than this in every S-parameter is not tried again. */
const CLOSE_FIT = 0.006;

/** Neither start depends on how the design was tuned, so a pinned spec gives the same fit. */
function bestFit(design: Design) {
  const from = (start: 'drawn' | 'ideal') =>
    fitEquivalentCircuit(firstGuess(design, start), design.prediction.nearby, design.spec.impedanceOhm);
  const drawn = from('drawn');
  return drawn.worstError < CLOSE_FIT ? drawn : leastBy([drawn, from('ideal')], ({ worstError }) => worstError);
}

function firstGuess({ spec, values: d, layout, plan: { ideal } }: Design, start: 'drawn' | 'ideal'): EquivalentCircuit {
  const f0 = spec.frequencyHz;
  const form = closedForm(spec, d, layout.cell);
  const spans = form.spans(f0, form.model(f0));
  const spanOf = (name: string) => spans.find((span) => span.name.startsWith(name));
  const [series, shunt, feed] = ['series', 'shunt', 'feed'].map((name) => (spanOf(name) as Span).line);
  const middle = spanOf('middle');
  // The capacitance, and the inductance, whose reactance equals the ports' impedance.
  const [unitPf, unitNh] = [1e12 / spec.impedanceOhm, 1e9 * spec.impedanceOhm].map(
    (value) => value / (2 * Math.PI * f0),
  );
  const [corner, between] = loadedJunctions(spec, d, layout.cell);
  const loadNh = loadOf(spec).inductanceNh?.(corner) ?? 0.2 * unitNh;
  const load = corner.mount?.gap ?? corner.stub?.neck;
  const inside = loadOf(spec).placement === 'inside';
  const tapMm = inside && load ? corner.x - centreOf(load)[0] : 0;
  const seriesMm = (middle ? 2 : 1) * d.seriesLengthMm;
  const admittance = (loaded: Loaded) => loadOf(spec).admittance(loaded)(f0).im;
  const drawnPf = (loaded: Loaded) => Math.max((1e12 * admittance(loaded)) / (2 * Math.PI * f0), 0.02 * unitPf);
  const wantedPf = start === 'drawn' || middle ? drawnPf(corner) : Math.max(0.9 * ideal.capacitancePf, 0.02 * unitPf);
  // The ideal circuit's angles say nothing of arms that are folded, tapped or tuned for two sections.
  const asDrawn = start === 'drawn' || inside || middle !== undefined || isFolded(d);
  const middleNh = (between && loadOf(spec).inductanceNh?.(between)) ?? 0.1 * unitNh;
  const middlePf = between ? drawnPf(between) : 0;
  return {
    tapDelayS: tapMm / series.wavelengthMm / f0,
    seriesOhm: series.impedanceOhm,
    seriesDelayS: (asDrawn ? (seriesMm - 2 * tapMm) / series.wavelengthMm : ideal.series.angleDeg / 360) / f0,
    seriesLossOhm: 0.1,
    shuntOhm: shunt.impedanceOhm,
    shuntDelayS: (asDrawn ? d.shuntLengthMm / shunt.wavelengthMm : ideal.shunt.angleDeg / 360) / f0,
    shuntLossOhm: 0.1,
    feedOhm: feed.impedanceOhm,
    feedDelayS: (layout.cell.port.x - corner.x) / feed.wavelengthMm / f0,
    cornerPf: wantedPf / 9,
    loadPf:
      start === 'drawn' && corner.mount ? corner.mount.valuePf : wantedPf / (1 + resonanceRatio(f0, loadNh, wantedPf)),
    loadNh,
    loadOhm: 0.3,
    shuntNh: (load && !inside ? 0.06 : 0.01) * unitNh,
    linkage: load && !inside ? 0.5 : 0,
    middleOhm: middle?.line.impedanceOhm ?? 0,
    middleDelayS: middle ? middle.lengthMm / middle.line.wavelengthMm / f0 : 0,
    middleLossOhm: middle ? 0.1 : 0,
    middlePf: middlePf / (1 + resonanceRatio(f0, middleNh, middlePf)),
    middleNh: middle ? middleNh : 0,
  };
}
