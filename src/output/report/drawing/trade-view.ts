/** Area against yield, with the lines of a spec that build each design. */

import type { Point } from '../../../geometry/shapes.js';
import { fixed, formatArea, formatLength, formatYield } from '../../../support/format.js';
import type { Report } from '../report.js';
import { type Markup, markup } from './markup.js';
import { columns, figure, note, yaml } from './page.js';
import { type Chart, COLOURS, plot, REFERENCE_COLOUR } from './plot.js';

type TradePoint = Report['frontier'][number];

const describePoint = ({ areaMm2, yieldPercent }: TradePoint): string =>
  `${formatArea(areaMm2)}, yield ${formatYield(yieldPercent)}`;

/** What tells one design from another of the same structure. */
export const describeBuild = ({ description, narrowestTraceMm, lossDb }: TradePoint): string =>
  `${description}; traces from ${formatLength(narrowestTraceMm)}; ${fixed(lossDb, 2)} dB of loss`;

function tradeChart(frontier: readonly TradePoint[]): Chart {
  const points = frontier.map(({ areaMm2, yieldPercent }): Point => [yieldPercent, areaMm2]);
  const [least, most] = [points[0][1], points[points.length - 1][1]];
  const margin = Math.max(0.15 * (most - least), 0.05 * least);
  const markers = (label: string, colour: string, chosen: boolean) => {
    const indices = [...frontier.keys()].filter((n) => frontier[n].chosen === chosen);
    const [own, tags] = [indices.map((n) => points[n]), indices.map((n) => String(n + 1))];
    return { label, colour, style: 'markers' as const, points: own, tags };
  };
  return {
    title: 'Each design that was built',
    x: { label: 'Yield, %', range: [-5, 105] },
    y: { label: 'Area of the copper, mm²', range: [Math.max(0, least - margin), most + margin] },
    curves: [
      { colour: REFERENCE_COLOUR, style: 'dashed', points },
      markers('Other designs', COLOURS[0], false),
      markers('This design', COLOURS[1], true),
    ],
  };
}

export function tradeView({ frontier, name }: Report): Markup {
  const items = frontier.map(
    (point, n) => markup`
<details><summary><b>${n + 1}. ${describePoint(point)}${point.chosen && ' (this design)'}</b> ${describeBuild(point)}</summary>
${yaml(point.specLines)}<p class="note">Or save <a download="${name}-${n + 1}.yaml" href="data:text/yaml;charset=utf-8,${encodeURIComponent(point.spec)}">the whole spec</a> and build that.</p></details>`,
  );
  return columns([
    figure(plot(tradeChart(frontier))),
    markup`<div>${note('Each was tuned and checked as this one was. To build one, open it and paste its lines into your spec, in place of any keys of the same names.')}${items}</div>`,
  ]);
}
