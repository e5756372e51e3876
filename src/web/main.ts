import type { Design } from '../design.js';
import { describeProblem, type Problem, problemsOf } from '../errors.js';
import { markup } from '../report/markup.js';
import { MODEL_NAMES } from '../report/tables.js';
import { decodeText } from '../spec/decode.js';
import { readDocument } from '../spec/document.js';
import { editSpec } from '../spec/edit.js';
import { parseSpec } from '../spec/parse.js';
import type { Spec } from '../spec/spec.js';
import { readAttachment } from './attachments.js';
import { connectDocuments, notify, type SpecFile, startingFile } from './documents.js';
import { byId, saveFile, show } from './dom.js';
import { createForm } from './form.js';
import { startJob } from './jobs.js';
import { preview } from './preview.js';
import { createResults } from './results.js';

/** The field solver starts once the user has paused for this long. */
const PAUSE_MS = 250;

const [yaml, download, status] = [
  byId<HTMLTextAreaElement>('yaml'),
  byId<HTMLButtonElement>('download'),
  byId('status'),
];
const form = createForm(edit);
const showResults = createResults();

let fileName = '';
let lastSpec: Spec | undefined;
/** The design on screen, and whether it belongs to the text as it now stands. */
let shown: { readonly design: Design; readonly current: boolean } | undefined;
let abandon = () => {};

function setStatus(state: 'preview' | 'field' | 'circuit' | 'error', detail: string): void {
  const model = shown && MODEL_NAMES[shown.design.prediction.model];
  status.dataset.state = state;
  status.textContent = !model
    ? detail
    : `${shown?.current ? model : `Last good design (${model.toLowerCase()})`} · ${detail}`;
  document.body.classList.toggle('stale', !shown?.current);
  download.disabled = state === 'preview' || state === 'error';
}

function showProblems(problems: readonly Problem[]): void {
  form.displayProblems(problems);
  show(
    byId('problems'),
    problems.map((problem) => markup`<li>${describeProblem(problem)}</li>`),
  );
  yaml.setAttribute('aria-invalid', String(problems.length > 0));
  if (problems.length > 0)
    setStatus('error', `${problems.length} ${problems.length > 1 ? 'problems' : 'problem'} in the spec`);
}

function present(design: Design, final: boolean): void {
  shown = { design, current: true };
  showResults(design, final);
  if (final) setStatus(design.prediction.model, design.plan.tunable ? 'tuned' : 'not tuned');
}

/** Redraws from the closed-form model at once, then has a worker make the design that the spec asks for. */
function update(): void {
  abandon();
  notify('');
  shown &&= { ...shown, current: false };
  let data: unknown;
  try {
    data = readDocument(decodeText(yaml.value)).data;
    lastSpec = parseSpec(yaml.value, { name: fileName, readFile: readAttachment });
    const quick = preview(lastSpec);
    if (quick) present(quick, false);
    showProblems([]);
    setStatus('preview', lastSpec.tuning === 'circuit' ? 'preview' : 'preview; the field solver is next');
    finishInWorker(lastSpec);
  } catch (error) {
    showProblems(problemsOf(error));
  }
  if (data !== undefined) form.display(data, lastSpec);
}

function finishInWorker(spec: Spec): void {
  const timer = setTimeout(() => {
    abandon = startJob({ kind: 'design', spec }, (reply) => {
      if (reply.kind === 'progress') setStatus('preview', `preview; ${reply.step}`);
      if (reply.kind === 'design') present(reply.design, true);
      if (reply.kind === 'failure') showProblems(reply.problems);
    });
  }, PAUSE_MS);
  abandon = () => clearTimeout(timer);
}

function edit(key: string, value: unknown): void {
  try {
    yaml.value = editSpec(yaml.value, key.split('.'), value);
    update();
  } catch {
    notify('The spec file is not valid YAML, so the form cannot change it. Mend the line shown under it first.');
  }
}

function open({ name, text }: SpecFile): void {
  fileName = name;
  yaml.value = text;
  update();
}

/** A maker's files become the spec's parts, unless it names them already. */
function useParts(names: readonly string[]): void {
  if (names.some((name) => yaml.value.includes(name))) update();
  else edit('loading.part', { files: names });
}

yaml.addEventListener('input', update);
download.addEventListener('click', () => {
  if (!shown) return;
  const { design } = shown;
  startJob({ kind: 'zip', design }, (reply) => {
    if (reply.kind === 'zip') saveFile(`${design.spec.name}.zip`, reply.bytes);
    if (reply.kind === 'failure') notify(`The download failed: ${reply.problems[0].message}.`);
  });
});
byId('theme').addEventListener('click', () => {
  const { dataset } = document.documentElement;
  const dark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = dark ? 'light' : 'dark';
});
connectDocuments(() => ({ name: fileName, text: yaml.value }), open, useParts);
open(await startingFile());
