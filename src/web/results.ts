import type { Design } from '../design.js';
import { fixed } from '../format.js';
import { bullets, markup, table } from '../report/markup.js';
import { toReport } from '../report/report.js';
import { confidence, describePower, dimensionTable, headline, partLines } from '../report/tables.js';
import { createBoardView } from './board-view.js';
import { byId, show } from './dom.js';
import { createResponseView } from './response-view.js';

/** Returns a function that shows a design. A preview's warnings are held back, as they are not the artwork's. */
export function createResults(): (design: Design, final: boolean) => void {
  const views = [createBoardView(), createResponseView()];
  const details = byId('details');
  return (design, final) => {
    const report = toReport(design);
    const { area, warnings } = report;
    const { head, rows } = dimensionTable(report);
    const wasOpen = details.querySelector('details')?.open;
    for (const draw of views) draw(design);
    show(
      byId('figures'),
      headline(report).map(([label, value]) => markup`<div><dt>${label}</dt><dd>${value}</dd></div>`),
    );
    byId('area').textContent =
      `${fixed(area.couplerMm2, 1)} mm², against ${fixed(area.conventionalMm2, 1)} mm² for the conventional hybrid.`;
    show(details, [
      markup`<h2>Drawn values</h2>`,
      table(head, rows),
      bullets([...partLines(report), describePower(report), ...report.choices]),
      final && warnings.length > 0 && markup`<div class="warnings"><h2>Warnings</h2>${bullets(warnings)}</div>`,
      markup`<details${wasOpen && markup` open`}><summary>Simulated. ${confidence(report)} Assumptions</summary>${bullets(report.assumptions)}</details>`,
    ]);
  };
}
