import type { Content } from '../report/markup.js';
import { markup } from '../report/markup.js';

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element as T;
}

/** The only way that markup enters the page, so every string in it has been escaped. */
export function show(element: HTMLElement, content: Content): void {
  element.innerHTML = markup`${content}`.source;
}

export function saveFile(name: string, content: string | Uint8Array): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content as BlobPart]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
