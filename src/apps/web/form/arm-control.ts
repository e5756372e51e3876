import { type Markup, markup } from '../../../output/report/drawing/markup.js';
import { readQuantity } from '../../../spec/read/quantity.js';
import type { ArmName } from '../../../spec/spec.js';
import { decimal } from '../../../support/format.js';
import { byId } from '../dom.js';
import type { ArmHint, Way } from '../engine/hints.js';
import { typedAt } from '../typed.js';
import type { Edit } from './edits.js';

// biome-ignore format: a table
const WAYS = {
  angle: { unit: 'deg', kind: 'angle', step: 0.5, places: 1 },
  impedance: { unit: 'ohm', kind: 'resistance', step: 0.5, places: 1 },
  width: { unit: 'mm', kind: 'length', step: 0.005, places: 3 },
} as const;

const WAY_NAMES = Object.keys(WAYS) as Way[];

export const armMarkup = (arm: ArmName): Markup => markup`<div class="row arm" id="row-arms.${arm}">
<label for="arms.${arm}">${arm === 'series' ? 'Series' : 'Shunt'}</label>
<span class="pair"><select id="${arm}-way" aria-label="Set the ${arm} arm by">${WAY_NAMES.map((way) => markup`<option>${way}</option>`)}</select>
<input type="text" id="arms.${arm}" aria-describedby="error-arms.${arm}"></span>
<input type="range" id="${arm}-slider" aria-label="The ${arm} arm">
<p class="error" id="error-arms.${arm}"></p></div>`;

/** One arm: the way it is given, its value, and a slider. Returns a function that shows a spec in them. */
export function connectArm(arm: ArmName, edit: (edits: readonly Edit[], run?: string) => void) {
  const key = `arms.${arm}`;
  const [menu, box, slider] = [
    byId<HTMLSelectElement>(`${arm}-way`),
    byId<HTMLInputElement>(key),
    byId<HTMLInputElement>(`${arm}-slider`),
  ];
  let current: ArmHint | undefined;
  const way = () => menu.value as Way;
  const written = (value?: number) =>
    value === undefined ? '' : `${decimal(value, WAYS[way()].places)} ${WAYS[way()].unit}`;
  const set = (text: string, run?: string) => edit([[key, text === '' ? undefined : { [way()]: text }]], run);
  box.addEventListener('input', () => set(box.value.trim(), box.id));
  slider.addEventListener('input', () => set(written(slider.valueAsNumber), slider.id));
  // An arm that is given stays the same arm; one that is left open stays open.
  menu.addEventListener('change', () => set(box.value && written(current?.[way()].value)));

  return (data: unknown, hint: ArmHint | undefined, typingIn: Element | null) => {
    current = hint;
    const given = WAY_NAMES.find((name) => typedAt(data, `${key}.${name}`) !== undefined);
    if (typingIn !== box) {
      menu.value = given ?? menu.value;
      box.value = given ? String(typedAt(data, `${key}.${given}`)) : '';
    }
    if (!hint) return;
    const [{ kind, step }, { value, range }] = [WAYS[way()], hint[way()]];
    box.placeholder = written(value);
    const reading = readQuantity(box.value || box.placeholder, kind);
    Object.assign(slider, { min: decimal(Math.ceil(range[0] / step) * step), max: decimal(range[1]), step });
    if ('value' in reading) slider.value = String(reading.value);
    slider.setAttribute('aria-valuetext', box.value || box.placeholder);
  };
}
