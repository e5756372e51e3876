import { type Content, markup } from '../../output/report/drawing/markup.js';

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element as T;
}

const sources = new WeakMap<Element, string>();

/** The only way that markup enters the page, so every string in it has been escaped. The same markup is left in place. */
export function show(element: Element, content: Content): void {
  const { source } = markup`${content}`;
  if (sources.get(element) !== source) element.innerHTML = source;
  sources.set(element, source);
}

/** For the elements within `parent` that have this data attribute, now or later. */
export function onPress(parent: HTMLElement, name: string, act: (value: string) => void): void {
  parent.addEventListener('click', ({ target }) => {
    const value = (target as Element).closest(`[data-${name}]`)?.getAttribute(`data-${name}`);
    if (typeof value === 'string') act(value);
  });
}

/** Says something in passing, until the next change. */
export function notify(message: string): void {
  byId('notice').textContent = message;
}

/** Asks in a modal dialog, and resolves to the value of the button pressed, or to '' if it is dismissed. */
export function ask(title: string, body: Content, buttons: Readonly<Record<string, string>> = {}): Promise<string> {
  const dialog = byId<HTMLDialogElement>('dialog');
  const offered = Object.entries(buttons).map(([value, label]) => markup`<button value="${value}">${label}</button>`);
  show(
    dialog,
    markup`<form method="dialog"><h2 id="dialog-title">${title}</h2>${body}
<div class="actions">${offered}<button value="" autofocus>${offered.length > 0 ? 'Cancel' : 'Close'}</button></div></form>`,
  );
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => resolve(dialog.returnValue);
  });
}

export function saveFile(name: string, content: string | Uint8Array): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content as BlobPart]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
