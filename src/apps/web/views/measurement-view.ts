/** An analyser's files, held against the design on the page or against a report.json that came with them. */

import { bullets, markup } from '../../../output/report/drawing/markup.js';
import type { Curve } from '../../../output/report/drawing/plot.js';
import { describeProblem } from '../../../support/errors.js';
import type { State } from '../designer.js';
import { byId, notify, onPress, saveFile, show } from '../dom.js';
import type { Finished } from '../engine/services.js';
import type { MeasurementSheet } from '../engine/study-sheets.js';
import { newWork, UNDO } from '../files/documents.js';
import type { History } from '../history.js';
import { startJob } from '../jobs.js';
import { type Attachment, isReport } from '../workspace.js';

const PORTS = [1, 2, 3, 4];
const ROLES = [
  ['', 'as its name says'],
  ...PORTS.flatMap((from) =>
    PORTS.filter((to) => to !== from).map((to) => [`${from}-${to}`, `ports ${from} and ${to}`]),
  ),
  ...PORTS.map((port) => [`s${port}${port}`, `the reflection at port ${port}`]),
  ['thru', "the coupon's short line"],
  ['line', "the coupon's long line"],
];

const INVITATION = markup`<p class="note">Drop a .s4p or .s3p file on the page, a .s2p file for each path (P1P2.s2p, P1P3.s2p, P1P4.s2p), or your analyser's CSV files (s11.csv, s21.csv and so on).
For a board that was ordered earlier, drop its report.json and spec.yaml too.</p>`;

const fileMarkup = ({ name, as = '' }: Attachment, index: number) =>
  markup`<li><span>${name}</span>${
    /\.(s2p|ts|csv)$/i.test(name) &&
    markup`<select data-role="${index}" aria-label="What ${name} holds">${ROLES.map(([value, label]) => markup`<option value="${value}"${value === as && markup` selected`}>${label}</option>`)}</select>`
  }<button type="button" data-remove="${index}" aria-label="Remove ${name}">✕</button></li>`;

export function createMeasurementView(work: History, overlay: (curves?: readonly (readonly Curve[])[]) => void) {
  const [panel, list, result] = [byId('bench'), byId('measured-files'), byId('measurement')];
  let made:
    | { readonly of: string; readonly design?: Finished; sheet?: MeasurementSheet; fit?: (trustFit: boolean) => void }
    | undefined;
  let abandon = () => {};

  const changeFiles = (change: (file: Attachment, index: number) => Attachment[]) =>
    work.change((before) => ({ ...before, measured: before.measured.flatMap(change) }));
  onPress(list, 'remove', (index) => {
    changeFiles((file, n) => (n === Number(index) ? [] : [file]));
    byId('open-measured').focus();
  });
  list.addEventListener('change', ({ target }) => {
    const { dataset, value } = target as HTMLSelectElement;
    changeFiles((file, n) => [n === Number(dataset.role) ? { ...file, as: value || undefined } : file]);
    list.querySelector<HTMLElement>(`[data-role="${dataset.role}"]`)?.focus();
  });
  onPress(result, 'action', (action) => {
    if (!made?.sheet) return;
    if (action === 'trust') return void made.fit?.(true);
    const { name, next, zip } = made.sheet;
    if (action === 'zip') saveFile(`${name}-measure.zip`, zip);
    if (action === 'save') saveFile('next.yaml', next);
    if (action !== 'open') return;
    work.change(() => newWork('next', next));
    notify(`This is the next board. ${UNDO}`);
    scrollTo(0, 0);
  });

  const say = (state: string, content: Parameters<typeof show>[1]) => {
    panel.dataset.state = state;
    show(result, content);
  };
  const display = (sheet: MeasurementSheet, report: boolean, trusted: boolean) =>
    say(
      sheet.verdict,
      markup`<p id="measured-verdict">${sheet.summary}</p>
<p class="note">Compared with ${report ? 'the build in report.json' : 'the design on this page. If the board was made from another, drop its report.json and spec.yaml too'}.</p>
<p><button type="button" data-action="open">Open next.yaml</button> <button type="button" data-action="save">Save next.yaml</button> <button type="button" data-action="zip">Download the report</button>${sheet.implausible && !trusted && markup` <button type="button" data-action="trust">Use this fit anyway</button>`}</p>
<div class="study">${sheet.body}</div>`,
    );

  return (state: State): void => {
    const { measured, origin } = work.present();
    show(list, measured.map(fileMarkup));
    if (state.stage === 'reading') return;
    const report = measured.find(isReport);
    const files = measured.filter((file) => file !== report);
    const design = state.stage === 'done' && !report ? state.finished : undefined;
    const of = JSON.stringify([measured.map(({ id, name, as }) => [id, name, as]), report && origin.text]);
    if (made?.of === of && made.design === design) return;
    abandon();
    overlay();
    const own: NonNullable<typeof made> = { of, design };
    made = own;
    const build = report ? { report: report.bytes, spec: origin.text } : design?.design;
    if (files.length === 0) return void say('', INVITATION);
    if (!build) return void say('working', markup`<p class="note">Waiting for a finished design.</p>`);
    own.fit = (trustFit) => {
      say('working', markup`<p class="note">Fitting</p>`);
      abandon = startJob(
        'measure',
        { build, files, trustFit },
        (end) => {
          if (!('result' in end))
            return say(
              'fail',
              markup`<div class="error" role="alert">${bullets(end.problems.map(describeProblem))}</div>`,
            );
          own.sheet = end.result;
          display(end.result, report !== undefined, trustFit);
          byId('announcer').textContent = end.result.summary;
          if (!report) overlay(end.result.overlays);
        },
        ({ step }) => say('working', markup`<p class="note">Fitting: ${step}</p>`),
      );
    };
    own.fit(false);
  };
}
