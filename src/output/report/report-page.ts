import type { Design } from '../../design/design.js';
import { limitsKeys } from '../../design/search/changes.js';
import type { Figures } from '../../simulation/figures.js';
import { isConventional } from '../../spec/spec.js';
import { toLines } from '../../spec/write/keys.js';
import { yieldDemandOf } from '../../spec/yield-demand.js';
import { fixed } from '../../support/format.js';
import { responseCharts } from './drawing/charts.js';
import { cellsPicture, layoutPicture } from './drawing/layout-picture.js';
import { bullets, type Content, type Markup, markup, table } from './drawing/markup.js';
import { columns, figure, note, page, section, yaml } from './drawing/page.js';
import { plot } from './drawing/plot.js';
import { tradeView } from './drawing/trade-view.js';
import { fileTable, link, orderFiles } from './file-links.js';
import { connectionNotes, portTable } from './notes/connections.js';
import { describePower, powerTable } from './notes/power.js';
import { placementNotes } from './notes/surroundings.js';
import { describeYield, explainYield } from './notes/yield.js';
import { checkTable, outcomeOf, sizeLines, sizeTable, stepTable, verifiedLimitTable, yieldTitle } from './outcome.js';
import type { Report } from './report.js';
import {
  confidence,
  describeLimits,
  describePlanes,
  describeSpec,
  dimensionTable,
  figureTable,
  judgedFigures,
  orderTable,
  spreadTable,
  type Table,
} from './tables.js';

export const tableOf = ({ head, rows }: Table, className?: string) => table(head, rows, className);

/** `written` has the paths of the files beside the report. It links to no others. */
export function reportPage(design: Design, report: Report, written: readonly string[] = []): string {
  const { warnings } = report;
  const verified = verifiedLimitTable(report);
  return page(report.title ?? report.name, `Branch-line quadrature hybrid: ${describeSpec(report)}`, [
    firstScreen(design, report, written),
    warnings.length > 0 &&
      markup`\n<section class="warnings" id="warnings"><h2>Before you order</h2>${bullets(warnings)}</section>`,
    section('How to connect it', connectionView(report)),
    section('On your own board', placementView(report)),
    verified && section('The limits in openEMS', tableOf(verified, 'verdict')),
    choiceSection(design, report),
    responseSection(design, report),
    section('What to order', tableOf(orderTable(design, report), 'prose')),
    columns([
      section(
        'How real boards will vary',
        note(describeYield(report)),
        note(confidence(report)),
        tableOf(spreadTable(report)),
        markup`<p class="note">The yield takes each ± as three standard deviations: see <a href="#assumptions">the assumptions</a>.</p>`,
      ),
      section('Power', note(`${describePower(report)}.`), tableOf(powerTable(report))),
    ]),
    dimensionSection(design, report),
    written.length > 0 && section('Files', fileTable(written)),
    markup`<div id="assumptions">${section('Assumptions', bullets(report.assumptions))}</div>`,
  ]);
}

export const connectionView = (report: Report): Markup =>
  columns([tableOf(portTable(report), 'prose'), bullets(connectionNotes(report))]);

export const placementView = (report: Report): Markup =>
  columns([
    markup`<div>${tableOf(sizeTable(report), 'stacked')}${note('The footprint is the copper with its feeds and the clearance that it needs from other copper.')}</div>`,
    bullets(placementNotes(report)),
  ]);

function firstScreen(design: Design, report: Report, written: readonly string[]): Content {
  const [{ tone, title }, planes, { length: warnings }] = [outcomeOf(report), describePlanes(report), report.warnings];
  const lines = (label: string, items: readonly Content[]) =>
    items.length > 0 && markup`<dt>${label}</dt><dd>${items.map((item) => markup`<div>${item}</div>`)}</dd>`;
  const footprint = !report.board.connector && written.find((path) => path.endsWith('.kicad_mod'));
  return markup`<section class="first">
<div class="outcome ${tone}"><h2>${title}. <span>${yieldTitle(report)}.</span></h2>
<p>${explainYield(report)} All figures are simulated.${warnings > 0 && markup` <a href="#warnings">Read ${warnings === 1 ? 'the warning' : `the ${warnings} warnings`} before you order.</a>`}</p></div>
${figure(layoutPicture(design), undefined, 'picture')}
<dl class="facts">${lines('Size', sizeLines(report))}${lines(
    'Order',
    orderFiles(report, written).map(([path, use]) => markup`${link(path, path.replace(/.*\//, ''))}: ${use}`),
  )}${lines('KiCad', footprint ? [markup`${link(footprint, 'The footprint')}, for a board of your own`] : [])}</dl>
<div class="checks">${tableOf(checkTable(report), 'verdict')}${planes && note(`${planes}.`)}</div>
</section>`;
}

function choiceSection(design: Design, report: Report): Content {
  const { choices, search, frontier } = report;
  const steps = stepTable(report);
  const body = [
    ...choices.map(note),
    search && note(`This is the smallest design that the search found. ${search.explanation}`),
    frontier.length > 1
      ? tradeView(report)
      : search && [
          note('To build it again, paste these lines into your spec, in place of any keys of the same names.'),
          yaml(search.specLines),
        ],
    smallestNote(design),
  ].filter(Boolean);
  return [
    body.length > 0 && section(frontier.length > 1 ? 'Area against yield' : 'What was chosen', body),
    steps && section('What each step saves', tableOf(steps)),
  ];
}

/** For a band whose search spent area on yield or on larger parts. */
function smallestNote({ request, plan }: Design): Content {
  const asked = request?.spec;
  if (!asked?.band || !plan.tunable || yieldDemandOf(asked, request?.smallest?.minYieldPercent).percent === 0)
    return false;
  const lines = toLines({ limits: { ...limitsKeys(asked), yield: '0 %' }, assembly: 'fine' });
  return [note('To ask for the smallest design, whatever its yield and with parts down to 0201:'), yaml(lines)];
}

const isReduced = (report: Report) => !isConventional(report) || report.sections === 2 || report.drawn.folded;

function responseSection(design: Design, report: Report): Content {
  const [{ verification, conventionalTwoSection: two }, planes] = [report, describePlanes(report)];
  const sources: (readonly [string, Figures])[] = [
    [planes ? 'At the connectors' : 'This design', judgedFigures(report)],
  ];
  if (verification) sources.push([planes ? 'openEMS, at the connectors' : 'openEMS', verification]);
  if (planes) sources.push(["At the coupler's ports", report.predicted]);
  if (isReduced(report)) sources.push(['Conventional', report.conventional]);
  if (two) sources.push(['Conventional, two sections', two]);
  return section(
    'Response',
    columns(
      responseCharts(design).map((chart) => figure(plot(chart))),
      'plots',
    ),
    note(
      `The red lines are the limits (${describeLimits(report)}). All of them hold in the shaded band.${planes ? ' The plots are for the whole test board.' : ''}`,
    ),
    tableOf(figureTable(report.frequencyHz, sources), sources.length === 2 ? 'stacked' : ''),
  );
}

function dimensionSection(design: Design, report: Report): Content {
  const cells = [
    { label: 'This design', cell: design.layout.cell },
    { label: 'Conventional', cell: design.conventional.cell },
    ...(design.conventionalTwo ? [{ label: 'Two sections', cell: design.conventionalTwo.cell }] : []),
  ];
  const caption = 'Area is that of the dashed box: the ring, pads, stubs and via lands, without the feeds.';
  const [values, picture] = [
    dimensionTable(report),
    isReduced(report) && figure(cellsPicture(cells), caption, 'cells'),
  ];
  const lengths = 'Lengths run along the centre line, from junction to junction.';
  if (values.head.length === 2)
    return section('Dimensions', columns([[markup`<div>${tableOf(values)}${note(lengths)}</div>`], picture]));
  return section(
    'Dimensions',
    tableOf(values, 'prose'),
    note(
      `Ideal is the circuit of lossless lines and capacitors; its S11 and S41 are under −20 dB over ${fixed(report.ideal.bandwidthPercent, 1)} %. Textbook is that circuit in microstrip, before tuning. ${lengths}`,
    ),
    picture,
  );
}
