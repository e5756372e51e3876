import { Document, isCollection, isPair, visit } from 'yaml';
import type { Design } from '../../../design/design.js';
import { chooseDesign } from '../../../design/search/choose.js';
import { mountsOf } from '../../../geometry/cell.js';
import { catalogueFor, partOf, rlcOf } from '../../../parts/capacitors/part.js';
import { figuresOf } from '../../../simulation/figures.js';
import { MOST_ETCH_MM } from '../../../spec/board.js';
import { parseSpec } from '../../../spec/read/parse.js';
import { passesFor } from '../../../spec/resolve/substrate.js';
import { isRecord } from '../../../spec/schema/fields.js';
import { isConventional, perArm } from '../../../spec/spec.js';
import { boardThicknessMm } from '../../../spec/stack-up.js';
import { describeProblem, problemsOf, Refusal } from '../../../support/errors.js';
import { decimal } from '../../../support/format.js';
import { dot } from '../../../support/math/linear.js';
import { clamp, round } from '../../../support/math/scalar.js';
import type { Work } from '../../../support/work/work.js';
import type { Model } from '../../../synthesis/response.js';
import type { Built } from '../build/built.js';
import { type Offsets, solveBoard, stackWith, stationAt } from '../fit/board-model.js';
import type { Prior } from '../fit/priors.js';
import type { Next } from '../measurement.js';
import { lasting } from './rework.js';

type Keys = Record<string, unknown>;

const sectionOf = (keys: Built['keys'], name: string): Keys => (isRecord(keys[name]) ? keys[name] : {});

/** The build's spec without its pins, on the board that `offsets` describes. Without them, on the board as designed. */
export function writeNextSpec(built: Built, offsets: Offsets | undefined, holdWidths: boolean): string {
  const { keys, spec, values } = built;
  const { fixed: _, launch: _launch, ...open } = keys;
  const widths =
    holdWidths && !isConventional(spec) && perArm((arm) => ({ width: `${decimal(values[`${arm}WidthMm`])} mm` }));
  const document = new Document(
    {
      ...open,
      name: nextName(spec.name),
      arms: { ...widths, fold: spec.fold ?? false },
      tuning: 'field',
      ...(offsets && { loading: loadingKeys(built, offsets), substrate: substrateKeys(built, offsets) }),
    },
    { aliasDuplicateObjects: false },
  );
  const heading = offsets
    ? [
        `The second board of ${spec.name}: \`branchline build\` retunes it for the laminate and parts that were measured.`,
        `Order the same stack-up from the same fab (${decimal(spec.substrate.heightMm, 4)} mm under the coupler), and the same series of any capacitors.`,
        'The permittivity, height, etch and ESL here are those that together give the measured response, so change none alone.',
        ...(built.parts.length > 0 ? ['Keep the ESL too, even if it is far from that of the datasheet.'] : []),
      ]
    : [`${spec.name} as it was designed. The fit to the measurement was poor, so this file takes nothing from it.`];
  document.commentBefore = heading.map((line) => ` ${line}`).join('\n');
  visit(document, (_, node, path) => {
    if (isCollection(node) && path.filter(isPair).length > 1 && JSON.stringify(node).length < 110) node.flow = true;
  });
  return document.toString({ lineWidth: 0 });
}

/** A name of its own keeps the second board from replacing the first in the output folder. */
function nextName(name: string): string {
  const [, stem, count] = /^(.*)-next(\d{0,3})$/.exec(name) ?? [];
  return `${(stem ?? name).slice(0, 55)}-next${stem === undefined ? '' : Number(count || 1) + 1}`;
}

function substrateKeys({ keys, spec: { substrate, name } }: Built, offsets: Offsets): Keys {
  const { measuredAt: _, thickness, stack: plies, ...rest } = sectionOf(keys, 'substrate');
  const { permittivity, heightMm, lossTangent } = stackWith(substrate, offsets);
  const sold = passesFor(boardThicknessMm({ ...substrate, heightMm }), substrate.nominalThicknessMm ?? 0);
  return {
    ...rest,
    permittivity: Math.min(30, round(permittivity, 4)),
    lossTangent: Math.min(0.1, round(lossTangent, 5)),
    height: `${decimal(heightMm, 4)} mm`,
    etch: `${decimal(1000 * clamp((substrate.etchMm ?? 0) + offsets.etchMm, -MOST_ETCH_MM, MOST_ETCH_MM), 1)} um`,
    ...(sold && { thickness }),
    stack: plies,
    source: `Permittivity, height, etch and loss tangent fitted to a measurement of ${name}`,
  };
}

function loadingKeys({ keys, spec, parts }: Built, { eslNh }: Offsets): Keys {
  const loading = sectionOf(keys, 'loading');
  if (spec.loading.type !== 'chip') return loading;
  const esl = (nominalNh: number) => `${decimal(nominalNh + eslNh, 4)} nH`;
  const own = sectionOf(loading, 'part').list;
  if (Array.isArray(own) && spec.loading.part?.by === 'list') {
    const { parts: listed } = spec.loading.part;
    return { ...loading, part: { list: own.map((part, n) => ({ ...part, esl: esl(listed[n].eslNh) })) } };
  }
  if (parts[0].eslNh + eslNh >= 0) return { ...loading, esl: esl(parts[0].eslNh) };

  // Only a listed part may have less inductance than the strip that it replaces.
  const list = catalogueFor(spec)
    .valuesPf.filter((valuePf) => parts.some((part) => Math.abs(Math.log(valuePf / part.valuePf)) < 0.4))
    .slice(0, 100)
    .map((valuePf) => partOf(spec, valuePf, 0))
    .map(({ valuePf, partNumber, maker, esrOhm, volts, grade }) => ({
      ...{ value: `${valuePf} pF`, number: partNumber || undefined, maker: maker || undefined },
      ...{
        esl: esl(parts[0].eslNh),
        esr: `${esrOhm} ohm`,
        volts: `${volts} V`,
        tolerance: grade.replace(/^±| \(.\)$/g, ''),
      },
    }));
  return { type: loading.type, package: loading.package, placement: loading.placement, part: { list } };
}

export interface Findings {
  readonly fitted: Offsets;
  readonly equivalent: Offsets;
  readonly priors: readonly Prior[];
  readonly covariance: readonly number[][];
}

export function* secondBoard(built: Built, findings: Findings, warnings: string[]): Work<Next> {
  const texts = [true, false].map((holdWidths) => writeNextSpec(built, findings.equivalent, holdWidths));
  const refusals: string[] = [];
  for (const spec of new Set(texts)) {
    try {
      const design = yield* chooseDesign(parseSpec(spec));
      if (refusals.length > 0)
        warnings.push(`next.yaml lets the arms' widths change, since with the old ones it fails (${refusals[0]}).`);
      return { spec, ...(yield* outlook(built, design, findings)) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(describeProblem({ ...problemsOf(error)[0], line: undefined }));
    }
  }
  warnings.push(`next.yaml has the fitted board, but does not build as it stands (${refusals[0]}).`);
  return { spec: texts[0] };
}

function* outlook(
  built: Built,
  design: Design,
  { fitted, equivalent, priors, covariance }: Findings,
): Work<Required<Omit<Next, 'spec'>>> {
  const { spec, values } = design;
  // The second board's spec has the equivalent board as its nominal one.
  const moved = (offsets: Offsets): Offsets => ({
    ...offsets,
    permittivity: offsets.permittivity - equivalent.permittivity,
    height: offsets.height - equivalent.height,
    etchMm: offsets.etchMm - equivalent.etchMm,
    lossTangent: built.spec.substrate.lossTangent + offsets.lossTangent - spec.substrate.lossTangent,
    eslNh: offsets.eslNh - equivalent.eslNh,
    launchPf: built.runMm > 0 ? 0 : offsets.launchPf,
  });
  const truth = lasting(built, fitted);
  const model = yield* solveBoard(
    { spec, values, runMm: 0, isLoaded: built.isLoaded },
    moved(truth),
    'solving the second board',
  );
  const parts = mountsOf(design.layout.cell).map(({ valuePf }) => rlcOf(spec, valuePf));
  const figuresOn = (offsets: Offsets) => {
    const response: Model = (hz) => stationAt(model, hz)(moved(offsets), parts);
    return figuresOf(spec, response);
  };
  const predicted = figuresOn(truth);
  const slopes = priors.map(({ key, scale }) => {
    const step = scale / 10;
    return (figuresOn({ ...truth, [key]: truth[key] + step }).centreHz - predicted.centreHz) / step;
  });
  const variance = dot(
    slopes,
    slopes.map((_, k) => dot(slopes, covariance[k])),
  );
  return {
    predicted,
    centrePlusMinusPercent: (200 * Math.sqrt(Math.max(0, variance))) / spec.frequencyHz,
    capacitancesPf: parts.map(({ valuePf }) => valuePf),
  };
}
