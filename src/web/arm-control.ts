import { attempt, DesignError } from '../errors.js';
import { decimal } from '../format.js';
import { type Markup, markup } from '../report/markup.js';
import { valueIn } from '../spec/edit.js';
import { readQuantity } from '../spec/quantity.js';
import type { ArmName, Spec } from '../spec/spec.js';
import { widthFor } from '../substrate/microstrip.js';
import { quarterWaveImpedances, synthesise } from '../synthesis/synthesise.js';
import { byId } from './dom.js';

// biome-ignore format: a table
const WAYS = {
  angle: { unit: 'deg', kind: 'angle', step: 0.5 },
  impedance: { unit: 'ohm', kind: 'resistance', step: 0.5 },
  width: { unit: 'mm', kind: 'length', step: 0.005 },
} as const;

type Way = keyof typeof WAYS;
const WAY_NAMES = Object.keys(WAYS) as Way[];

export const armMarkup = (arm: ArmName): Markup => markup`<div class="row arm" id="row-arms.${arm}">
<label for="arms.${arm}">${arm === 'series' ? 'Series' : 'Shunt'}</label>
<span class="pair"><select id="${arm}-way" aria-label="Set the ${arm} arm by">${WAY_NAMES.map((way) => markup`<option>${way}</option>`)}</select>
<input type="text" id="arms.${arm}" aria-describedby="error-arms.${arm}"></span>
<input type="range" id="${arm}-slider" aria-label="The ${arm} arm">
<p class="error" id="error-arms.${arm}"></p></div>`;

/** One arm: the way it is given, its value, and a slider. Returns a function that shows a spec in them. */
export function connectArm(arm: ArmName, edit: (key: string, value: unknown) => void) {
  const [menu, box, slider] = [
    byId<HTMLSelectElement>(`${arm}-way`),
    byId<HTMLInputElement>(`arms.${arm}`),
    byId<HTMLInputElement>(`${arm}-slider`),
  ];
  let current: Spec | undefined;
  const way = () => menu.value as Way;
  const set = (text: string) => edit(`arms.${arm}`, text === '' ? undefined : { [way()]: text });
  box.addEventListener('input', () => set(box.value.trim()));
  slider.addEventListener('input', () => set(`${slider.value} ${WAYS[way()].unit}`));
  menu.addEventListener('change', () =>
    set(`${decimal(sameArm(current, arm, way()), way() === 'width' ? 3 : 1)} ${WAYS[way()].unit}`),
  );

  return (data: unknown, spec: Spec | undefined) => {
    current = spec;
    const typed = (name: Way) => valueIn(data, ['arms', arm, name]);
    const given = WAY_NAMES.find((name) => typed(name) !== undefined);
    const fallback = arm === 'series' ? '30 deg' : '45 deg';
    if (document.activeElement !== box) {
      menu.value = given ?? 'angle';
      box.value = given ? String(typed(given)) : '';
    }
    box.placeholder = fallback;
    const { kind, step } = WAYS[way()];
    const [low, high] = spec ? sliderRange(spec, arm, way()) : [5, 85];
    const reading = readQuantity(box.value || fallback, kind);
    Object.assign(slider, { min: decimal(Math.ceil(low / step) * step), max: decimal(high), step: String(step) });
    if ('value' in reading) slider.value = String(reading.value);
    slider.setAttribute('aria-valuetext', box.value || fallback);
  };
}

function sliderRange(spec: Spec, arm: ArmName, way: Way): [number, number] {
  const lowest = 1.01 * quarterWaveImpedances(spec)[arm];
  if (way === 'width') return [spec.fab.minTraceMm, widthFor(lowest, spec.substrate, spec.frequencyHz)];
  return way === 'angle' ? [10, 85] : [lowest, lowest + 2.5 * spec.impedanceOhm];
}

/** The present arm, expressed another way. */
function sameArm(spec: Spec | undefined, arm: ArmName, way: Way): number {
  const circuit = spec && attempt(() => synthesise(spec));
  if (!spec || !circuit || circuit instanceof DesignError) return { angle: 45, impedance: 70.7, width: 0.5 }[way];
  const { angleDeg, impedanceOhm } = circuit[arm];
  return { angle: angleDeg, impedance: impedanceOhm, width: widthFor(impedanceOhm, spec.substrate, spec.frequencyHz) }[
    way
  ];
}
