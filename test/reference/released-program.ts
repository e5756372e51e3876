/** A user's program, written against the first release. It must compile and run unchanged. */
import {
  analyseIdeal,
  type Comparison,
  compare,
  type Design,
  DesignError,
  design,
  exportFiles,
  type Format,
  type IdealCircuit,
  parseSpec,
  type Report,
  type SearchLimits,
  type Spec,
  SpecError,
  smallest,
  synthesise,
  type ToleranceStudy,
  tolerance,
  toReport,
} from 'branchline';
import { toJscad } from 'branchline/jscad';

const parsed = parseSpec('{ frequency: 1 GHz, substrate: fr4-0.8, tuning: circuit }', { name: 'mine' });

// Every field is written out, so one that became required would not compile.
const spec: Spec = {
  name: 'by-hand',
  frequencyHz: 1e9,
  impedanceOhm: 50,
  couplingDb: 3,
  arms: { series: { by: 'angle', angleDeg: 25 }, shunt: { by: 'impedance', impedanceOhm: 90 } },
  substrate: {
    permittivity: 4.4,
    heightMm: 0.8,
    copperMm: 0.035,
    lossTangent: 0.02,
    roughnessMm: 0,
    resistivityOhmM: 1.7e-8,
    material: 'FR-4',
    layers: 2,
    source: 'mine',
    estimated: [],
  },
  loading: { type: 'chip', package: '0603', placement: 'outside', values: 'standard', eslNh: 0.15 },
  tuning: 'circuit',
  fixed: {},
  fab: {
    name: 'mine',
    minTraceMm: 0.15,
    minSpaceMm: 0.15,
    viaDrillMm: 0.3,
    viaPadMm: 0.6,
    holeToHoleMm: 0.5,
    edgeClearanceMm: 0.3,
    maskExpansionMm: 0.05,
    maskWebMm: 0.1,
  },
  connectors: 'sma-edge',
  sweep: { startHz: 0.5e9, stopHz: 1.5e9, points: 11 },
  tolerance: {
    eslNh: 0.05,
    permittivityPercent: 2,
    heightPercent: 5,
    etchMm: 0.02,
    startHz: 0.99e9,
    stopHz: 1.01e9,
    returnLossDb: 15,
    isolationDb: 15,
    imbalanceDb: 1,
    phaseDeg: 5,
    yieldPercent: 95,
    trials: 100,
    seed: 1,
  },
  ignored: [],
};

const steps: string[] = [];
const coupler: Design = design(spec, { onProgress: (step) => steps.push(step) });
const report: Report = toReport(coupler);
const { layout, dimensions } = coupler;
const pinned: Design['dimensions'] = {
  seriesWidthMm: dimensions.seriesWidthMm,
  seriesLengthMm: dimensions.seriesLengthMm,
  shuntWidthMm: dimensions.shuntWidthMm,
  shuntLengthMm: dimensions.shuntLengthMm,
  feedWidthMm: dimensions.feedWidthMm,
  feedLengthMm: dimensions.feedLengthMm,
  capacitancePf: dimensions.capacitancePf,
  padExtensionMm: dimensions.padExtensionMm,
  stubLengthMm: dimensions.stubLengthMm,
};

function loadOf({ loading }: Spec): string {
  switch (loading.type) {
    case 'chip':
      return loading.package;
    case 'stub':
    case 'none':
      return loading.type;
  }
}

function refusalOf(text: string): string {
  try {
    design(parseSpec(text));
    return 'built';
  } catch (error) {
    if (error instanceof SpecError) return `spec ${error.problems[0].field}`;
    return error instanceof DesignError ? `design ${error.problems[0].field}` : 'crash';
  }
}

const circuit: IdealCircuit = synthesise(parsed);
const comparison: Comparison = compare(parsed, { impedancesOhm: [80] });
const limits: SearchLimits = { minBandwidthPercent: 4, maxLossDb: 1, maxOutlineMm: [40, 40] };
const study: ToleranceStudy = tolerance(coupler);
const formats: Format[] = ['dxf', 'gerber'];
const connectors: 'none' | 'sma-edge' = coupler.spec.connectors;

console.log(
  JSON.stringify({
    matched: report.predicted.s11Db < -20,
    load: loadOf(coupler.spec),
    connectors,
    capacitors: layout.capacitors.map(({ ref }) => ref),
    ports: layout.ports.map(({ role }) => role),
    unused: dimensions.stubLengthMm,
    points: coupler.response.length,
    rebuilt: JSON.stringify(design({ ...spec, fixed: pinned }).layout.signal) === JSON.stringify(layout.signal),
    cloned: toReport(structuredClone(coupler)).area.couplerMm2 === report.area.couplerMm2,
    idealNull: Math.hypot(...Object.values(analyseIdeal(circuit, 1e9, { smallAngle: false }).s11)) < 1e-9,
    compared: comparison.rows.map(({ makeable }) => makeable),
    smaller: toReport(smallest(parsed, limits)).area.ratio < toReport(design(parsed)).area.ratio,
    yields: study.yieldPercent > 0,
    dxf: 'layout.dxf' in (await exportFiles(coupler, formats)),
    solid: toJscad(coupler).copper.solid.polygons.length > 0,
    refusals: [
      refusalOf('{ frequency: soon, substrate: fr4-1.6 }'),
      refusalOf('{ frequency: 1 GHz, substrate: fr4-1.6, arms: { shunt: { impedance: 45 } } }'),
    ],
  }),
);
