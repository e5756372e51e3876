import { decimal } from '../../../support/format.js';

/** HTML or SVG that is safe to embed. Only the `markup` tag and `trusted` make it. */
export interface Markup {
  readonly source: string;
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

function render(content: Content): string {
  if (typeof content === 'string') return content.replace(/[&<>"']/g, (character) => ENTITIES[character]);
  if (typeof content === 'number') return decimal(content, 4);
  if (!content) return '';
  return 'source' in content ? content.source : content.map(render).join('');
}

/** A template in which every string is escaped and every number is finite. */
export const markup = (parts: TemplateStringsArray, ...values: Content[]): Markup => ({
  source: parts.map((part, index) => part + render(values[index])).join(''),
});

/** For constants in this source, such as a style sheet. */
export const trusted = (source: string): Markup => ({ source });

/** On a phone, a table of this many columns gives each row's name a line of its own. A wider one scrolls. */
const isStacked = ({ length }: readonly Content[], className: string) =>
  length >= 4 && length <= 7 && !className.includes('verdict');

export const table = (head: readonly Content[], rows: readonly (readonly Content[])[], className = ''): Markup =>
  markup`<div class="scroll" tabindex="0"><table class="${className}${isStacked(head, className) && ' stacked'}">
<thead><tr>${head.map((cell) => markup`<th scope="col">${cell}</th>`)}</tr></thead>
<tbody>${rows.map(([first, ...cells]) => markup`\n<tr><th scope="row">${first}</th>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`)}</tbody>
</table></div>`;

/** A sentence quotes the lines of a spec in backticks. */
export const withCode = (text: string): Content =>
  text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? markup`<code>${part}</code>` : part));

export const bullets = (items: readonly Content[]): Markup =>
  markup`<ul>${items.map((item) => markup`\n<li>${typeof item === 'string' ? withCode(item) : item}</li>`)}</ul>`;
