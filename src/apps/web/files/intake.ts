/** Files that are opened or dropped: a spec, a capacitor maker's data, or an analyser's. */

import { bullets, markup } from '../../../output/report/drawing/markup.js';
import { LIMITS } from '../../../spec/input-limits.js';
import { decodeText } from '../../../spec/read/decode.js';
import { problemsOf } from '../../../support/errors.js';
import { TOUCHSTONE_LIMITS } from '../../../support/touchstone/touchstone.js';
import { ask, byId, counted, notify } from '../dom.js';
import type { FileKind } from '../engine/file-kinds.js';
import { applyEdits } from '../form/edits.js';
import type { History } from '../history.js';
import { startJob } from '../jobs.js';
import { dataOf, typedAt } from '../typed.js';
import { type Attachment, baseName, isReport, toAttachment, type Workspace, withFiles } from '../workspace.js';
import { newWork } from './documents.js';

export type Use = 'parts' | 'measured';

const isData = (file: File) => /\.(s\d+p|ts|csv)$/i.test(file.name) || isReport(file);
const bytesOf = async (file: File, limit: number) => new Uint8Array(await file.slice(0, limit + 1).arrayBuffer());

const namedIn = (text: string): string[] => [typedAt(dataOf(text), 'loading.part.files') ?? []].flat().map(String);

/** Returns a function that opens the file chooser, for one use or for whichever the files turn out to have. */
export function connectIntake(work: History, onMeasured: () => void): (use?: Use) => void {
  const picker = byId<HTMLInputElement>('file');
  let wanted: Use | undefined;
  picker.addEventListener('cancel', () => {
    wanted = undefined;
  });

  async function take(chosen: readonly File[], use?: Use): Promise<void> {
    const others = chosen.filter((file) => !isData(file));
    try {
      if (others.length > 1) throw new Error('choose one spec at a time, and any Touchstone or CSV files with it');
      const opened = others[0] && (await readSpec(others[0], work.present()));
      const files = await Promise.all(
        chosen
          .filter(isData)
          .map(async (file) => toAttachment(file.name, await bytesOf(file, TOUCHSTONE_LIMITS.fileBytes))),
      );
      const sorted = await sort(files, namedIn((opened ?? work.present()).text).map(baseName), use);
      if (!sorted) return;
      work.change((present) => withSorted(opened ?? present, sorted));
      if (sorted.parts.length > 0) notify(`Using the capacitors in ${counted(sorted.parts.length, 'file')}.`);
      if (sorted.measured.length > 0) onMeasured();
    } catch (error) {
      const what = chosen.length === 1 ? chosen[0].name : 'these files';
      notify(`Cannot open ${what}: ${problemsOf(error)[0].message}.`);
    }
  }

  picker.addEventListener('change', () => {
    take([...(picker.files ?? [])], wanted);
    [picker.value, wanted] = ['', undefined];
  });
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files');
  addEventListener('dragover', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.add('dropping');
  });
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget || document.body.classList.remove('dropping'));
  addEventListener('drop', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.remove('dropping');
    take([...(event.dataTransfer?.files ?? [])]);
  });
  return (use) => {
    wanted = use;
    picker.click();
  };
}

/** A pinned spec.yaml and a measurement of it go together, whichever comes first. */
async function readSpec(file: File, { parts, measured }: Workspace): Promise<Workspace> {
  const text = decodeText(await bytesOf(file, LIMITS.fileBytes));
  const opened = newWork(file.name.replace(/\.[^.]*$/, ''), text, parts);
  return file.name === 'spec.yaml' ? { ...opened, measured } : opened;
}

/** Asks about the files that do not tell. Nothing if the user will not say. */
async function sort(
  files: readonly Attachment[],
  named: readonly string[],
  use?: Use,
): Promise<Record<Use, Attachment[]> | undefined> {
  const kinds = files.length === 0 ? [] : await kindsOf(files);
  const uses = kinds.map((kind, n) => {
    if ('problem' in kind) throw new Error(files.length > 1 ? `${files[n].name}: ${kind.problem}` : kind.problem);
    return isReport(files[n]) ? 'measured' : (use ?? (named.includes(files[n].name) ? 'parts' : kind.use));
  });
  const unknown = files.filter((_, n) => !uses[n]).map(({ name }) => name);
  const told = new Set(uses.filter(Boolean));
  const rest =
    unknown.length === 0 || told.size === 1
      ? [...told][0]
      : await ask('What are these files of?', markup`${bullets(unknown)}`, {
          measured: 'This coupler, measured',
          parts: 'Capacitors',
        });
  if (rest === '') return undefined;
  const usedAs = (kind: Use) => files.filter((_, n) => (uses[n] ?? rest) === kind);
  return { parts: usedAs('parts'), measured: usedAs('measured') };
}

const kindsOf = (files: readonly Attachment[]) =>
  new Promise<FileKind[]>((resolve, reject) =>
    startJob('sort', files, (end) =>
      'result' in end ? resolve(end.result) : reject(new Error(end.problems[0].message)),
    ),
  );

/** A maker's files join those that the spec names already. */
function withSorted(work: Workspace, { parts, measured }: Record<Use, Attachment[]>): Workspace {
  const named = namedIn(work.text);
  const added = parts.map(({ name }) => name).filter((name) => !named.map(baseName).includes(name));
  const edited = () =>
    applyEdits(
      work.text,
      named.length > 0
        ? [['loading.part.files', [...named, ...added]]]
        : [['loading.type'], ['loading.part', { files: added }]],
    );
  return {
    ...work,
    text: added.length > 0 ? edited() : work.text,
    parts: withFiles(work.parts, parts),
    measured: withFiles(work.measured, measured),
  };
}
