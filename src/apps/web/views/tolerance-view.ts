import { markup } from '../../../output/report/drawing/markup.js';
import type { State } from '../designer.js';
import { byId, onPress, saveFile, show } from '../dom.js';
import type { Finished } from '../engine/services.js';
import { startJob } from '../jobs.js';

/** The full tolerance study, on request. It is of one design, and goes with it. */
export function createToleranceView(): (state: State) => void {
  const [button, status, panel] = [byId<HTMLButtonElement>('study'), byId('study-status'), byId('tolerance')];
  let finished: Finished | undefined;
  let [abandon, save] = [() => {}, () => {}];

  onPress(panel, 'save', () => save());
  button.addEventListener('click', () => {
    if (!finished) return;
    const { design, sheet } = finished;
    button.disabled = true;
    status.textContent = 'starting';
    abandon = startJob(
      'tolerance',
      design,
      (end) => {
        button.disabled = false;
        status.textContent = 'result' in end ? '' : `The study failed: ${end.problems[0].message}.`;
        if (!('result' in end)) return;
        save = () => saveFile(`${sheet.name}-tolerance.zip`, end.result.zip);
        show(
          panel,
          markup`<div class="bar"><h2>Tolerance study</h2><button type="button" data-save>Download the study</button></div><div class="study">${end.result.body}</div>`,
        );
        panel.focus({ preventScroll: true });
        panel.scrollIntoView({ block: 'start' });
      },
      ({ step = '' }) => {
        status.textContent = step;
      },
    );
  });

  return (state) => {
    const latest = state.stage === 'done' ? state.finished : undefined;
    if (state.stage === 'reading' || latest === finished) return;
    finished = latest;
    abandon();
    show(panel, '');
    status.textContent = '';
    button.disabled = !finished;
  };
}
