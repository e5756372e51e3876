import { problemsOf } from '../errors.js';
import { markup } from '../report/markup.js';
import { decodeText } from '../spec/decode.js';
import { LIMITS } from '../spec/limits.js';
import { toName } from '../spec/name.js';
import { TOUCHSTONE_LIMITS } from '../touchstone/touchstone.js';
import { attach } from './attachments.js';
import { byId, saveFile, show } from './dom.js';

/** The starter specs by name, put in by the build. */
declare const TEMPLATES: Readonly<Record<string, string>>;

/** A spec's text, and the name of the file that it came from. */
export interface SpecFile {
  readonly name: string;
  readonly text: string;
  /** The files that it names, in base 64. */
  readonly files?: Readonly<Record<string, string>>;
}

export function notify(message: string): void {
  byId('notice').textContent = message;
}

function fromLink(): SpecFile | undefined {
  const fields = new URLSearchParams(location.hash.slice(1));
  const text = fields.get('spec');
  return text === null ? undefined : { name: fields.get('name') ?? '', text };
}

/** The spec in the link, or else the one that the server was started with, or else the first template. */
export async function startingFile(): Promise<SpecFile> {
  const served = async (): Promise<Partial<SpecFile>> => (await fetch('start.json')).json();
  const {
    name = 'ism-2450',
    text = TEMPLATES[name],
    files = {},
  } = fromLink() ?? (await served().catch((): Partial<SpecFile> => ({})));
  for (const [path, content] of Object.entries(files))
    attach(
      path,
      Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0)),
    );
  return { name, text };
}

/** Templates, Open, Save and Share. */
export function connectDocuments(
  current: () => SpecFile,
  open: (file: SpecFile) => void,
  useParts: (names: readonly string[]) => void,
): void {
  const [templates, picker] = [byId<HTMLSelectElement>('template'), byId<HTMLInputElement>('file')];
  show(templates, [
    markup`<option value="">Templates…</option>`,
    Object.keys(TEMPLATES).map((name) => markup`<option>${name}</option>`),
  ]);
  templates.addEventListener('change', () => {
    if (templates.value) open({ name: templates.value, text: TEMPLATES[templates.value] });
  });

  byId('open').addEventListener('click', () => picker.click());
  picker.addEventListener('change', async () => {
    const chosen = [...(picker.files ?? [])];
    const bytesOf = async (file: File, limit: number) => new Uint8Array(await file.slice(0, limit + 1).arrayBuffer());
    const parts = chosen.filter(({ name }) => /\.(s\d+p|ts)$/i.test(name));
    for (const file of parts) attach(file.name, await bytesOf(file, TOUCHSTONE_LIMITS.fileBytes));
    const file = chosen.find((other) => !parts.includes(other));
    try {
      if (file) {
        open({ name: file.name.replace(/\.[^.]*$/, ''), text: decodeText(await bytesOf(file, LIMITS.fileBytes)) });
        templates.value = '';
      } else if (parts.length > 0) useParts(parts.map(({ name }) => name));
    } catch (error) {
      notify(`Cannot open ${file?.name}: ${problemsOf(error)[0].message}.`);
    }
    picker.value = '';
  });
  byId('save').addEventListener('click', () => saveFile(`${toName(current().name)}.yaml`, current().text));

  byId('share').addEventListener('click', async () => {
    const { name, text } = current();
    history.replaceState(null, '', `#${new URLSearchParams({ name, spec: text })}`);
    try {
      await navigator.clipboard.writeText(location.href);
      notify('Link copied. The whole spec is in it, so it opens wherever this page can be reached.');
    } catch {
      notify('The link to this spec is now in the address bar.');
    }
  });
  addEventListener('hashchange', () => {
    const linked = fromLink();
    if (linked) open(linked);
  });
}
