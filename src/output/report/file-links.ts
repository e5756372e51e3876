/** Links from the report to the files that were written beside it. */

import { FINISH_NAMES } from '../../spec/board.js';
import { formatLength, formatSize } from '../../support/format.js';
import { round } from '../../support/math/scalar.js';
import { type Content, type Markup, markup, table, withCode } from './drawing/markup.js';
import type { Report } from './report.js';

/** The files to order with, each with what it is for. */
export function orderFiles(report: Report, written: readonly string[]): (readonly [path: string, use: string])[] {
  const { area, capacitors, board, substrate, termination } = report;
  // A two-layer RF laminate is sold by its dielectric, and any other board by its finished thickness.
  const soldMm =
    substrate.nominalThicknessMm ?? (substrate.layers > 2 ? round(board.thicknessMm, 2) : substrate.heightMm);
  const stock = `${formatLength(soldMm)} ${substrate.material}`;
  const finish = FINISH_NAMES[substrate.finish ?? 'none'].replace('None', 'no').replace('Immersion ', '');
  const hasChips = capacitors.length > 0 || termination.ref !== undefined;
  const uses: (readonly [string, string | false])[] = [
    [
      'gerber.zip',
      `${formatSize(area.boardSizeMm)}, ${substrate.layers > 2 ? `${substrate.layers} layers, ` : ''}${stock}, ${finish} finish`,
    ],
    [
      'gerber-with-coupon.zip',
      board.sizeWithCouponMm !== undefined && `the same with test lines, ${formatSize(board.sizeWithCouponMm)}`,
    ],
    ['gerber/fab-note.md', "what to put in the fab's form"],
    ['bom.csv', (hasChips || board.connector !== undefined) && 'the parts to buy'],
    ['placement.csv', hasChips && 'where they go'],
  ];
  return uses.flatMap(([path, use]) => (use && written.includes(path) ? [[path, use] as const] : []));
}

export const link = (path: string, label = path): Markup =>
  markup`<a href="${path.split('/').map(encodeURIComponent).join('/')}">${label}</a>`;

// biome-ignore format: a table
const GROUPS: readonly (readonly [title: string, paths: RegExp])[] = [
  ['For the fab', /^gerber/],
  ['For assembly', /^(bom|placement)\.csv$/],
  ['KiCad', /^kicad\//],
  ['Drawings', /^layout\./],
  ['S-parameters', /\.s\dp$/],
  ['Other simulators', /^em\//],
  ['This design', /./],
];

export function fileTable(written: readonly string[]): Content {
  const groupOf = (path: string) => GROUPS.find(([, paths]) => paths.test(path));
  const rows = GROUPS.map((group) => [group[0], written.filter((path) => groupOf(path) === group)] as const)
    .filter(([, paths]) => paths.length > 0)
    .map(([title, paths]) => [title, paths.map((path) => markup`${link(path)} `)]);
  return [
    table(['Use', 'Files'], rows, 'prose files'),
    markup`<p class="note">${withCode('`spec.yaml` has every dimension and part fixed, so it builds this copper again. If the folder already held a spec of that name, it is `spec-pinned.yaml`.')}</p>`,
  ];
}
