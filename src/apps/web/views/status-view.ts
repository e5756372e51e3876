/** The verdict, what is wrong, and the download that depends on them. */

import { bullets, markup, withCode } from '../../../output/report/drawing/markup.js';
import { describeProblem } from '../../../support/errors.js';
import type { State } from '../designer.js';
import { ask, byId, counted, notify, onPress, saveFile, show } from '../dom.js';
import { type Edit, editsToPut } from '../form/edits.js';
import { startJob } from '../jobs.js';

interface Status {
  readonly state: 'working' | 'pass' | 'warning' | 'fail';
  readonly title: string;
  readonly detail: string;
  /** Absent while they are not known. */
  readonly findings?: readonly string[];
}

function statusOf(state: State): Status {
  if (state.stage === 'reading') return { state: 'working', title: 'Preview', detail: 'redrawing' };
  if (state.stage === 'working') {
    const basis = state.sheet?.basis;
    const detail = [basis ?? 'the last design is shown', state.step || 'designing'].join(' · ');
    return { state: 'working', title: basis ? 'Preview' : 'Working', detail };
  }
  if (state.stage === 'refused') {
    const shown = state.sheet ? 'only a preview is shown' : 'nothing is drawn from it';
    const detail = `The spec is refused; ${shown}`;
    return { state: 'fail', title: 'Fail', detail, findings: state.problems.map(describeProblem) };
  }
  const { verdict, warnings, model, tiles } = state.finished.sheet;
  const missed = tiles.filter((tile) => tile.verdict === 'fail').map(({ label }) => label);
  const summary = {
    pass: 'Every limit is met',
    warning: `${counted(warnings.length, 'thing')} to know before you order`,
    fail: `Do not fabricate: misses ${missed.join(', ')}`,
  }[verdict];
  const title = { pass: 'Pass', warning: 'Warning', fail: 'Fail' }[verdict];
  return { state: verdict, title, detail: `${summary} · ${model.toLowerCase()}`, findings: warnings };
}

export function createStatusView(edit: (edits: readonly Edit[]) => void): (state: State) => void {
  const [bar, list, download] = [byId('status'), byId('findings'), byId<HTMLButtonElement>('download')];
  let current: State = { stage: 'reading' };

  const explain = (buttons?: Record<string, string>) => {
    const { title, detail, findings = [] } = statusOf(current);
    return ask(title, markup`<p>${detail}</p>${bullets(findings)}`, buttons);
  };
  const remedyAt = (index: number) => (current.stage === 'refused' ? current.problems[index]?.specLines : undefined);
  onPress(list, 'remedy', (index) => {
    const lines = remedyAt(Number(index));
    if (lines) edit(editsToPut(lines));
  });
  bar.addEventListener('click', () => explain());
  download.addEventListener('click', async () => {
    if (current.stage !== 'done') return void explain();
    const { design, sheet } = current.finished;
    if (sheet.verdict !== 'pass' && !(await explain({ anyway: 'Download anyway' }))) return;
    notify('Writing the files…');
    startJob('zip', design, (end) => {
      notify('result' in end ? '' : `The download failed: ${end.problems[0].message}.`);
      if ('result' in end) saveFile(`${sheet.name}.zip`, end.result);
    });
  });

  return (latest) => {
    current = latest;
    const { state, title, detail, findings } = statusOf(latest);
    bar.dataset.state = state;
    download.dataset.state = state;
    show(bar, markup`<b>${title}</b> <span>${detail}</span>`);
    download.disabled = state === 'working';
    download.textContent =
      state === 'fail'
        ? 'Download (fails)'
        : findings?.length
          ? `Download (${counted(findings.length, 'warning')})`
          : 'Download artwork';
    if (!findings) return;
    // The last findings stay, greyed, until the next are known, so that the page does not jump at each change.
    list.dataset.state = state;
    const items = findings.map((text, n) => [
      withCode(text),
      remedyAt(n) && markup` <button type="button" data-remedy="${n}">Use this</button>`,
    ]);
    show(list, findings.length > 0 && bullets(items));
    byId('announcer').textContent = `${title}. ${detail}`;
  };
}
