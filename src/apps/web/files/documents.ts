/** Where the work comes from when the page opens, and Templates, Save and Share. */
import { markup } from '../../../output/report/drawing/markup.js';
import { toName } from '../../../spec/read/name.js';
import { ask, byId, notify, saveFile } from '../dom.js';
import type { History } from '../history.js';
import { sourceOf } from '../naming.js';
import { FIRST_SPEC, STARTERS } from '../templates.js';
import { isSameWork, toAttachment, type Workspace } from '../workspace.js';
import { type Kept, restore } from './storage.js';

export const UNDO = 'Undo brings back your earlier work.';

export const newWork = (name: string, text: string, parts: Workspace['parts'] = []): Workspace => ({
  ...{ text, origin: { name, text } },
  ...{ parts, measured: [] },
});

function linkedWork(present?: Workspace): Workspace | undefined {
  const fields = new URLSearchParams(location.hash.slice(1));
  const text = fields.get('spec');
  if (text === null) return undefined;
  return text === present?.text ? present : newWork(fields.get('name') ?? '', text, present?.parts);
}

/** The spec that the server was started with, if any. */
async function servedWork(): Promise<Workspace | undefined> {
  try {
    const { name, text, files = {} } = await (await fetch('start.json')).json();
    const bytesOf = (base64: string) => Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
    const parts = Object.entries<string>(files).map(([path, content]) => toAttachment(path, bytesOf(content)));
    return typeof text === 'string' ? newWork(name, text, parts) : undefined;
  } catch {
    return undefined;
  }
}

/** The kept work. A link, or a served spec that this tab has not had yet, opens as one more step of it. */
export async function startingWork(): Promise<Kept & { readonly notice: string }> {
  const [kept, given] = await Promise.all([restore(), servedWork()]);
  const served = given && JSON.stringify([given.text, given.parts.map(({ id }) => id)]);
  const present = kept?.steps[kept.at];
  const asked = linkedWork(present) ?? (kept?.own && kept.served === served ? undefined : given);
  if (!kept || !present) return { steps: [asked ?? newWork('', FIRST_SPEC)], at: 0, served, notice: '' };
  if (asked && !isSameWork(asked, present))
    return { steps: [...kept.steps.slice(0, kept.at + 1), asked], at: kept.at + 1, served, notice: UNDO };
  const lost = `The browser did not keep ${kept.lost.join(', ')}; drop the files on the page again.`;
  return { ...kept, served, notice: kept.lost.length > 0 ? lost : '' };
}

/** A link is of the spec as it was when shared, so it leaves the address bar once that has changed. */
export function dropOldLink(work: Workspace): void {
  const linked = linkedWork();
  if (linked && linked.text !== work.text) history.replaceState(null, '', location.pathname + location.search);
}

export function connectDocuments(work: History): void {
  byId('templates').addEventListener('click', async () => {
    const entry = (value: string, name: string, about = '') =>
      markup`<button value="${value}"><b>${name}</b><span>${about}</span></button>`;
    const entries = [...STARTERS].map(([name, text]) => entry(name, name, /^# (.*)/.exec(text)?.[1]));
    const name = await ask(
      'Start from a template',
      markup`<div class="templates">${entry(' ', 'new', 'A band and a board, and the rest is chosen for you')}${entries}</div>`,
    );
    if (name === '') return;
    work.change(() => newWork(name.trim(), STARTERS.get(name) ?? FIRST_SPEC));
    notify(UNDO);
  });

  byId('save').addEventListener('click', () => {
    const { name, text } = sourceOf(work.present());
    saveFile(`${toName(name)}.yaml`, text);
  });

  byId('share').addEventListener('click', async () => {
    const { name, text, parts } = sourceOf(work.present());
    history.replaceState(null, '', `#${new URLSearchParams({ name, spec: text })}`);
    const files = parts.some((part) => text.includes(part.name))
      ? " The capacitors' files are not; send them too."
      : '';
    try {
      await navigator.clipboard.writeText(location.href);
      notify(`Link copied. The whole spec is in it.${files}`);
    } catch {
      notify(`The link is now in the address bar. The whole spec is in it.${files}`);
    }
  });
  addEventListener('hashchange', () => work.change((present) => linkedWork(present) ?? present));
}
