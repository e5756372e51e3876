/** A design as the page shows it. It is made in a worker, so that the page's own thread only has to put it in place. */

import type { Design, Drawing, Option } from '../../../design/design.js';
import { judgedResponse } from '../../../design/design.js';
import { describeStructure } from '../../../geometry/coupler/loading/index.js';
import { heightOf, widthOf } from '../../../geometry/shapes.js';
import { responseCharts } from '../../../output/report/drawing/charts.js';
import { layoutPictures } from '../../../output/report/drawing/layout-picture.js';
import { bullets, type Markup, markup, withCode } from '../../../output/report/drawing/markup.js';
import type { Chart } from '../../../output/report/drawing/plot.js';
import { describePower, powerTable } from '../../../output/report/notes/power.js';
import { describeYield } from '../../../output/report/notes/yield.js';
import { sizeLines } from '../../../output/report/outcome.js';
import type { Report } from '../../../output/report/report.js';
import { connectionView, placementView, tableOf } from '../../../output/report/report-page.js';
import {
  allPartLines,
  confidence,
  describePlanes,
  dimensionTable,
  MODEL_NAMES,
  orderTable,
  spreadTable,
} from '../../../output/report/tables.js';
import { toReport } from '../../../output/report/to-report.js';
import { isolationName, spotFigures } from '../../../simulation/figures.js';
import { type FrequencyRange, limitsOf } from '../../../spec/spec.js';
import { yieldDemandOf } from '../../../spec/yield-demand.js';
import { decimal } from '../../../support/format.js';
import type { Basis, Preview } from './preview.js';
import { fingerprint } from './source.js';
import { finalTiles, type Mark, previewTiles, type Tile } from './tiles.js';

/** What a preview has too. */
export interface Sheet {
  readonly basis?: Basis;
  readonly tiles: readonly Tile[];
  readonly picture: Markup;
  /** The same, with the conventional hybrid outlined round it where both can be seen. */
  readonly compared: Markup;
  readonly caption: string;
  readonly charts: readonly Chart[];
  /** For the cursor: a frequency, then S11, S21, S31 and S41 in dB, and the phase difference. */
  /** The name of the fourth of those. */
  readonly isolation: string;
  readonly spots: readonly (readonly number[])[];
  readonly frequencyHz: number;
}

export interface FinalSheet extends Sheet {
  readonly name: string;
  readonly model: string;
  readonly verdict: Mark;
  readonly warnings: readonly string[];
  readonly sections: Readonly<
    Record<'choice' | 'parts' | 'power-rating' | 'spread' | 'connections' | 'placement' | 'values', Markup>
  >;
  readonly band?: FrequencyRange;
  readonly own: Pick<Option, 'description' | 'areaMm2' | 'bandwidthPercent' | 'yieldPercent'>;
  /** Area against yield, and the yield that the search aimed at. */
  readonly frontier: Report['frontier'];
  readonly wantedYieldPercent: number;
  /** The same for designs that have the same plot of area against bandwidth, but for the package of their chips. */
  readonly setting: string;
  readonly chip?: string;
}

const MOST_POINTS = 801;

// biome-ignore format: a list
const SETTING_KEYS = [
  'frequencyHz', 'impedanceOhm', 'couplingDb', 'substrate', 'fab', 'powerW', 'mismatch', 'connectors', 'tuning',
  'assembly', 'pourGapMm', 'lidHeightMm', 'termination',
] as const;

export const previewSheet = ({ design, basis }: Preview): Sheet => sheetOf(design, previewTiles(design), basis);

function sheetOf(whole: Drawing, tiles: readonly Tile[], basis?: Basis): Sheet {
  const judged = judgedResponse(whole);
  const stride = Math.ceil(judged.length / MOST_POINTS);
  const sweep = judged.filter((_, n) => n % stride === 0);
  const design = stride > 1 ? { ...whole, boardResponse: sweep, loadedResponse: undefined } : whole;
  const [leakage, outputs, imbalance, phase] = responseCharts(design);
  const labelled = outputs.curves.filter(({ points }) => points.length > 0);
  const { extent } = design.layout.cell;
  const [wide, high] = [widthOf(extent), heightOf(extent)].map((mm) => decimal(mm, 1));
  return {
    basis,
    tiles,
    ...layoutPictures(design),
    caption: `${describeStructure(design.spec, design.values)} · ${wide} × ${high} mm`,
    charts: [{ ...leakage, title: 'S-parameters', curves: [...labelled, ...leakage.curves] }, imbalance, phase],
    spots: sweep.map((point) => {
      const { s11Db, s21Db, s31Db, s41Db, phaseDeg } = spotFigures(point, 0);
      return [point.frequencyHz, s11Db, s21Db, s31Db, s41Db, phaseDeg];
    }),
    isolation: isolationName(design.spec.termination !== undefined),
    frequencyHz: design.spec.frequencyHz,
  };
}

export function finalSheet(design: Design): FinalSheet {
  const report = toReport(design);
  const { spec } = design;
  const { area, warnings, choices } = report;
  const sheet = sheetOf(design, finalTiles(design));
  const description = describeStructure(spec, design.values);
  const [parts, planes, values] = [allPartLines(report), describePlanes(report), dimensionTable(report)];
  const lines = (texts: readonly string[]) => texts.map((text) => markup`<p>${withCode(text)}</p>`);
  const { loading } = spec;
  return {
    ...sheet,
    name: spec.name,
    model: MODEL_NAMES[design.prediction.model],
    verdict: !design.verdict.passed ? 'fail' : warnings.length > 0 ? 'warning' : 'pass',
    warnings,
    sections: {
      choice: markup`${lines([
        ...(choices.length > 0 ? choices : [`As the spec has it: ${description}.`]),
        ...sizeLines(report).map((line) => `${line}.`),
        ...(planes ? [`${planes}. The figures and plots here are those of the whole test board.`] : []),
        ...(parts.length > 0 ? parts : ['No parts to fit.']),
      ])}`,
      connections: connectionView(report),
      placement: placementView(report),
      parts: tableOf(orderTable(design, report), 'prose'),
      'power-rating': markup`<p>${describePower(report)}.</p>${tableOf(powerTable(report))}`,
      spread: markup`${lines([describeYield(report), confidence(report)])}${tableOf(spreadTable(report))}`,
      values: markup`${tableOf(values, values.head.length > 2 ? 'reasons' : 'plain')}<details><summary>Assumptions</summary>${bullets(report.assumptions)}</details>`,
    },
    band: spec.band,
    own: {
      description,
      areaMm2: area.couplerMm2,
      bandwidthPercent: design.prediction.figures.bands.limits?.percent ?? 0,
      yieldPercent: report.yield.percent,
    },
    frontier: report.frontier,
    wantedYieldPercent: yieldDemandOf(spec).percent,
    setting: fingerprint([{ ...limitsOf(spec), yieldPercent: 0 }, ...SETTING_KEYS.map((key) => spec[key])]),
    chip:
      'package' in loading
        ? fingerprint([loading.package, loading.part, loading.values, loading.eslNh, loading.esrOhm])
        : undefined,
  };
}
