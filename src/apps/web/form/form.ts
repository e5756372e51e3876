import { markup } from '../../../output/report/drawing/markup.js';
import { foldKey } from '../../../spec/read/document.js';
import { isRecord } from '../../../spec/schema/fields.js';
import { ARM_NAMES } from '../../../spec/spec.js';
import type { Problem } from '../../../support/errors.js';
import { byId, show } from '../dom.js';
import type { Hints } from '../engine/hints.js';
import { readBand, typedAt, writeBand } from '../typed.js';
import { armMarkup, type Control, CUSTOM, connectArm, GROUPS, type Group, type Options } from './controls.js';
import { type Edit, STRUCTURE_KEYS } from './edits.js';

const CONTROLS = GROUPS.flatMap(({ controls }) => controls);
const ARM_KEYS = ARM_NAMES.map((arm) => `arms.${arm}`);
const keysOf = ({ id, controls }: Group) => [...controls.map(({ key }) => key), ...(id === 'arms' ? ARM_KEYS : [])];
/** Menus whose custom entry can be stated only in the spec's text. */
const TYPED_ONLY = ['loading.part', 'termination'];
const LAMINATE_KEYS = ['permittivity', 'height', 'copper', 'lossTangent'];

const entriesOf = (options: Options) =>
  options.map((option) => (typeof option === 'string' ? ([option, option] as const) : option));

function controlMarkup({ key, label, options }: Control) {
  const attributes = markup`id="${key}" aria-describedby="error-${key}"`;
  const input = options
    ? markup`<select ${attributes}>${entriesOf(options).map(([value, text]) => markup`<option value="${value}">${text}</option>`)}</select>`
    : markup`<input type="text" ${attributes} spellcheck="false" autocapitalize="off">`;
  return markup`<div class="row" id="row-${key}"><label for="${key}">${label}</label>${input}<p class="error" id="error-${key}"></p></div>`;
}

function groupMarkup({ id, title, controls, further }: Group) {
  const rows = [
    controls.map(controlMarkup),
    id === 'arms' && ARM_NAMES.map(armMarkup),
    id === 'loading' && markup`<button type="button" id="open-parts">Use a maker's files…</button>`,
  ];
  return further
    ? markup`<details id="group-${id}"><summary>${title}<span id="stated-${id}"></span></summary>${rows}</details>`
    : markup`<fieldset><legend>${title}</legend>${rows}</fieldset>`;
}

/** The form holds no state: a change edits the spec's text, and the form shows whatever the text then says. */
export function createForm(edit: (edits: readonly Edit[], run?: string) => void, chooseParts: () => void) {
  const form = byId('form');
  show(form, GROUPS.map(groupMarkup));
  form.addEventListener('submit', (event) => event.preventDefault());
  const arms = ARM_NAMES.map((arm) => connectArm(arm, edit));
  let [data, hints]: [unknown, Hints | undefined] = [{}, undefined];
  let typingIn: Element | null = null;

  const customs: Readonly<Record<string, () => unknown>> = {
    substrate: () => Object.fromEntries(LAMINATE_KEYS.map((key) => [key, hints?.values[`substrate.${key}`] ?? ''])),
    'loading.values': () => ['1 pF', '1.5 pF', '2.2 pF', '3.3 pF', '4.7 pF', '6.8 pF', '10 pF'],
  };
  for (const { key, options } of CONTROLS) {
    const input = byId<HTMLInputElement>(key);
    // Another laminate brings all its own values.
    const target = key === 'substrate.preset' ? 'substrate' : key;
    input.addEventListener('input', () => {
      const value = input.value.trim();
      const custom = options && value === CUSTOM;
      if (custom && key === 'substrate.preset') byId<HTMLDetailsElement>('group-model').open = true;
      edit([[target, custom ? customs[target]() : value || undefined]], key);
    });
  }
  byId('open-parts').addEventListener('click', chooseParts);
  byId('release').addEventListener('click', () => edit(heldKeys().map((key) => [key])));

  /** The keys that keep a design from following the band: pins, or else a structure. */
  const heldKeys = () =>
    typedAt(data, 'fixed')
      ? ['fixed', 'launch']
      : STRUCTURE_KEYS.filter((key) => typedAt(data, 'band') && typedAt(data, key) !== undefined);

  function displayMenu(menu: HTMLSelectElement, key: string, options: Options, typed: unknown): void {
    const entries = entriesOf(options);
    const isTyped = (form: string) => [form, form.replace(/^0/, '')].map(foldKey).includes(foldKey(String(typed)));
    const chosen = entries.find(([value, label]) => isTyped(value || label))?.[0];
    const unstated = key === 'substrate.preset' ? CUSTOM : '';
    menu.value = typed === undefined ? unstated : (chosen ?? CUSTOM);
    for (const option of menu.options) {
      const unsold = key === 'finish' && option.value !== '' && hints?.finishes.includes(option.value) === false;
      option.disabled = unsold || (TYPED_ONLY.includes(key) && option.value === CUSTOM);
      option.hidden = option.disabled && !option.selected;
    }
    if (entries[0][1] !== 'auto') return;
    const found = typed === undefined && entries.find(([value]) => value !== '' && value === hints?.values[key]);
    const text = found ? `auto: ${found[1]}` : 'auto';
    if (menu.options[0].text !== text) menu.options[0].text = text;
  }

  function redraw(): void {
    const type = typedAt(data, 'loading.type') ?? 'chip';
    for (const { key, options, loadings } of CONTROLS) {
      const typed = typedAt(data, key);
      byId(`row-${key}`).hidden = typed === undefined && loadings?.every((kind) => kind !== type) === true;
      if (options) displayMenu(byId(key), key, options, typed);
      else {
        const box = byId<HTMLInputElement>(key);
        const band = key === 'band' && readBand(typed);
        box.placeholder = hints?.values[key] ?? '';
        if (box !== typingIn) box.value = typeof typed === 'string' ? typed : band ? writeBand(band) : '';
      }
    }
    for (const [n, arm] of ARM_NAMES.entries()) {
      byId(`row-arms.${arm}`).hidden = type === 'none';
      arms[n](data, hints?.arms[arm], typingIn);
    }
    byId('open-parts').hidden = type !== 'chip';
    for (const group of GROUPS.filter(({ further }) => further)) {
      const stated = keysOf(group).filter((key) => typedAt(data, key) !== undefined).length;
      byId(`stated-${group.id}`).textContent = stated > 0 ? `${stated} set` : '';
    }
    const held = heldKeys();
    byId('release').hidden = held.length === 0;
    byId('release').textContent = held.includes('fixed') ? 'Unpin the dimensions' : 'Let the search choose again';
  }

  return {
    /** `typed` is the spec's data. While the user is `typing`, the box that has the focus is left as it is. */
    display(typed: unknown, typing: boolean): void {
      data = isRecord(typed) ? typed : data;
      typingIn = typing ? document.activeElement : null;
      redraw();
    },

    displayHints(latest: Hints): void {
      hints = latest;
      redraw();
    },

    /** Puts each problem under the control that it is about, and brings that control into the open. */
    displayProblems(problems: readonly Problem[]): void {
      const keys = GROUPS.flatMap(keysOf);
      const homeOf = ({ field }: Problem) =>
        keys.find((key) => `${field}.`.startsWith(`${key}.`)) ??
        keys.find((key) => key.startsWith(`${field.split('.')[0]}.`));
      for (const key of keys) {
        const messages = problems.filter((problem) => homeOf(problem) === key).map(({ message }) => message);
        byId(`error-${key}`).textContent = messages.join('. ');
        byId(key).setAttribute('aria-invalid', String(messages.length > 0));
        // The spec file's own box must not move while it is typed in.
        if (messages.length > 0 && document.activeElement !== byId('yaml'))
          byId(key).closest('details')?.setAttribute('open', '');
      }
    },
  };
}
