import { markup } from '../../output/report/drawing/markup.js';
import { describeProblem } from '../../support/errors.js';
import { createDesigner } from './designer.js';
import { byId, notify, show } from './dom.js';
import { connectDocuments, dropOldLink, startingWork } from './files/documents.js';
import { connectIntake } from './files/intake.js';
import { keep, recall, remember } from './files/storage.js';
import { applyEdits, type Edit } from './form/edits.js';
import { createForm } from './form/form.js';
import { type Cause, createHistory, type Timeline } from './history.js';
import { sourceOf } from './naming.js';
import { dataOf } from './typed.js';
import { createMeasurementView } from './views/measurement-view.js';
import { createResponseView } from './views/response-view.js';
import { createResults } from './views/results.js';
import { createStatusView } from './views/status-view.js';
import { createToleranceView } from './views/tolerance-view.js';
import { createTradeView } from './views/trade-view.js';

/** Typing after a pause this long is another step to undo. */
const TYPING_PAUSE_MS = 1000;
const UNKEPT = {
  work: 'This browser does not let the page keep your work; use Save before you leave.',
  files: 'The browser has no room for these files, so after a reload you will have to drop them again.',
};

const { dataset } = document.documentElement;
dataset.theme = String(recall('theme') ?? '');
byId('theme').addEventListener('click', () => {
  const dark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = dark ? 'light' : 'dark';
  remember('theme', dataset.theme);
});

const yaml = byId<HTMLTextAreaElement>('yaml');
const design = createDesigner((state) => {
  for (const display of views) display(state);
  if (state.hints) form.displayHints(state.hints);
  if (state.stage === 'reading') return;
  const problems = state.stage === 'refused' ? state.problems : [];
  form.displayProblems(problems);
  show(
    byId('problems'),
    problems.flatMap((problem) => (problem.line ? markup`<li>${describeProblem(problem)}</li>` : [])),
  );
  yaml.setAttribute('aria-invalid', String(problems.length > 0));
});

const { notice, served, ...start } = await startingWork();
const work = createHistory(start, update);
const form = createForm(edit, () => chooseFiles('parts'));
const response = createResponseView();
const views = [
  createStatusView(edit),
  createResults(response.display),
  createTradeView(edit),
  createToleranceView(),
  createMeasurementView(work, response.overlay),
];
const chooseFiles = connectIntake(work, () => byId('bench').scrollIntoView());
let warned: string | undefined;

function update({ steps, at }: Timeline, cause: Cause): void {
  const present = steps[at];
  design(sourceOf(present));
  notify('');
  if (yaml.value !== present.text) yaml.value = present.text;
  form.display(dataOf(present.text), cause === 'typing');
  byId('undo').setAttribute('aria-disabled', String(at === 0));
  byId('redo').setAttribute('aria-disabled', String(at === steps.length - 1));
  dropOldLink(present);
  keep({ steps, at, served }).then((unkept) => {
    if (unkept && (unkept === 'files' || !warned)) notify(UNKEPT[unkept]);
    warned ??= unkept;
  });
}

/**
 * While one control is in use, each of its values is applied to the text as it was before the first. So a half-typed
 * number, or an entry that an arrow key passed through, takes nothing else with it.
 */
let base: { readonly run?: string; readonly text: string; readonly gave: string } | undefined;

function edit(edits: readonly Edit[], run?: string): void {
  const { text } = work.present();
  if (dataOf(text) === undefined)
    return void notify(
      'The spec file is not valid YAML, so the form cannot change it. Mend the line shown under it, or undo.',
    );
  const from = run && base?.run === run && base.gave === text ? base.text : text;
  base = { run, text: from, gave: applyEdits(from, edits) };
  setText(base.gave, run);
}

let changedAtMs = 0;

function setText(text: string, run?: string): void {
  if (performance.now() - changedAtMs > TYPING_PAUSE_MS) work.endRun();
  work.change((before) => ({ ...before, text }), run);
  changedAtMs = performance.now();
}

yaml.addEventListener('input', () => setText(yaml.value, 'yaml'));
byId('spec').addEventListener('change', work.endRun);
byId('spec').addEventListener('focusout', () => {
  work.endRun();
  base = undefined;
});

// The browser's own undo knows only of single boxes, whose text the page also sets.
byId('undo').addEventListener('click', work.undo);
byId('redo').addEventListener('click', work.redo);
addEventListener('keydown', (event) => {
  const key = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() : event.code.replace('Key', '').toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !(key === 'z' || (key === 'y' && event.ctrlKey))) return;
  event.preventDefault();
  if (!byId<HTMLDialogElement>('dialog').open) (key === 'y' || event.shiftKey ? work.redo : work.undo)();
});
addEventListener('beforeinput', (event) => {
  if (!event.inputType.startsWith('history')) return;
  event.preventDefault();
  (event.inputType === 'historyUndo' ? work.undo : work.redo)();
});

byId('open').addEventListener('click', () => chooseFiles());
byId('open-measured').addEventListener('click', () => chooseFiles('measured'));
byId('notice').addEventListener('click', () => notify(''));
connectDocuments(work);
update(start, 'other');
if (notice) notify(notice);
