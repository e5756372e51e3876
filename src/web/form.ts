import type { Problem } from '../errors.js';
import { markup } from '../report/markup.js';
import { foldKey } from '../spec/document.js';
import { valueIn } from '../spec/edit.js';
import { ARM_NAMES, type Spec } from '../spec/spec.js';
import { armMarkup, connectArm } from './arm-control.js';
import { type Control, CUSTOM, GROUPS } from './controls.js';
import { byId, show } from './dom.js';

const CONTROLS = Object.values(GROUPS).flat();
const ARM_KEYS = ARM_NAMES.map((arm) => `arms.${arm}`);

function controlMarkup({ key, label, options }: Control) {
  const attributes = markup`id="${key}" aria-describedby="error-${key}"`;
  const input = options
    ? markup`<select ${attributes}>${options.map((option) => markup`<option value="${option}">${option || 'default'}</option>`)}</select>`
    : markup`<input type="text" ${attributes} spellcheck="false">`;
  return markup`<div class="row" id="row-${key}"><label for="${key}">${label}</label>${input}<p class="error" id="error-${key}"></p></div>`;
}

/** The form holds no state: a change edits the spec's text, and `display` shows whatever the text then says. */
export function createForm(edit: (key: string, value: unknown) => void) {
  const form = byId('form');
  show(
    form,
    Object.entries(GROUPS).map(
      ([title, controls]) =>
        markup`<fieldset id="group-${title}"><legend>${title}</legend>${title === 'Arms' ? ARM_NAMES.map(armMarkup) : controls.map(controlMarkup)}</fieldset>`,
    ),
  );
  form.addEventListener('submit', (event) => event.preventDefault());
  const arms = ARM_NAMES.map((arm) => connectArm(arm, edit));
  let lastSpec: Spec | undefined;

  for (const { key } of CONTROLS) {
    const input = byId<HTMLInputElement>(key);
    input.addEventListener('input', () => {
      const value = input.value.trim();
      if (key === 'substrate.preset') edit('substrate', value === CUSTOM ? inlineSubstrate(lastSpec) : value);
      else if (key === 'loading.part' && value === CUSTOM) byId('file').click();
      else
        edit(key, input.tagName === 'SELECT' && value === CUSTOM ? ['1 pF', '1.5 pF', '2.2 pF'] : value || undefined);
    });
  }

  return {
    /** `data` is the text as typed; `spec` is the last one that was sound. */
    display(data: unknown, spec: Spec | undefined): void {
      lastSpec = spec;
      const type = spec?.loading.type ?? 'chip';
      for (const { key, options, fallback, loadings } of CONTROLS) {
        const [input, typed] = [byId<HTMLInputElement>(key), valueIn(data, key.split('.'))];
        const otherwise = spec ? fallback(spec) : '';
        byId(`row-${key}`).hidden = loadings !== undefined && !loadings.includes(type);
        if (options) {
          const chosen = options.find((option) =>
            [option, option.replace(/^0/, '')].some((form) => foldKey(form) === foldKey(String(typed))),
          );
          input.value = typed === undefined ? otherwise : (chosen ?? CUSTOM);
        } else {
          input.placeholder = otherwise;
          if (document.activeElement !== input) input.value = typeof typed === 'string' ? typed : '';
        }
      }
      byId('group-Arms').hidden = type === 'none';
      for (const displayArm of arms) displayArm(data, spec);
    },

    /** Puts each problem under the control that it is about. */
    displayProblems(problems: readonly Problem[]): void {
      const keys = [...CONTROLS.map(({ key }) => key), ...ARM_KEYS];
      const homeOf = ({ field }: Problem) =>
        keys.find((key) => `${field}.`.startsWith(`${key}.`)) ??
        keys.find((key) => key.startsWith(`${field.split('.')[0]}.`));
      for (const key of keys) {
        const messages = problems.filter((problem) => homeOf(problem) === key).map(({ message }) => message);
        byId(`error-${key}`).textContent = messages.join('. ');
        byId(key).setAttribute('aria-invalid', String(messages.length > 0));
      }
    },
  };
}

function inlineSubstrate(spec: Spec | undefined): Record<string, string> {
  const values = GROUPS.Substrate.filter(({ options }) => !options).map(({ key, fallback }) => [
    key.split('.')[1],
    spec ? fallback(spec) : '',
  ]);
  return Object.fromEntries(values);
}
