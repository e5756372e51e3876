import { type Markup, markup } from '../../../output/report/drawing/markup.js';
import { FINISH_NAMES } from '../../../spec/board.js';
import { FAB_PRESETS, SUBSTRATE_PRESETS } from '../../../spec/presets/boards.js';
import { CONNECTORS } from '../../../spec/presets/connectors.js';
import { PACKAGE_NAMES } from '../../../spec/presets/packages.js';
import { SERIES } from '../../../spec/presets/series.js';
import { readQuantity } from '../../../spec/read/quantity.js';
import type { ArmName, Loading } from '../../../spec/spec.js';
import { decimal } from '../../../support/format.js';
import { byId } from '../dom.js';
import type { ArmHint, Way } from '../engine/hints.js';
import { typedAt } from '../typed.js';
import type { Edit } from './edits.js';

/** A menu's entries: a value, or a value and its label. The empty value leaves the key out of the spec. */
export type Options = readonly (string | readonly [value: string, label: string])[];

/** One key of the spec, as a text box or, with options, a menu. */
export interface Control {
  readonly key: string;
  readonly label: string;
  readonly options?: Options;
  /** The kinds of loading that it means something for, if not all. */
  readonly loadings?: readonly Loading['type'][];
}

export interface Group {
  readonly id: string;
  readonly title: string;
  readonly controls: readonly Control[];
  /** A further choice, which starts closed. */
  readonly further?: boolean;
}

/** A menu's entry for a value that takes more than a name. */
export const CUSTOM = 'custom';

const AUTO = ['', 'auto'] as const;
const CHIP = ['chip'] as const;

// biome-ignore format: a table
export const GROUPS: readonly Group[] = [
  { id: 'need', title: 'Band and board', controls: [
    { key: 'band', label: 'Band' },
    { key: 'frequency', label: 'Frequency' },
    { key: 'substrate.preset', label: 'Board', options: [...SUBSTRATE_PRESETS.keys(), [CUSTOM, 'your own values']] },
  ] },
  { id: 'limits', title: 'Limits', controls: [
    { key: 'limits.returnLoss', label: 'Return loss ≥' },
    { key: 'limits.isolation', label: 'Isolation ≥' },
    { key: 'limits.imbalance', label: 'Imbalance ≤' },
    { key: 'limits.phase', label: 'Phase error ≤' },
    { key: 'limits.loss', label: 'Loss ≤' },
    { key: 'limits.yield', label: 'Yield ≥' },
    { key: 'limits.outline', label: 'Copper fits' },
    { key: 'limits.footprint', label: 'Footprint fits' },
  ] },
  { id: 'surroundings', title: 'On your own board', further: true, controls: [
    { key: 'pour', label: 'Gap to pour' },
    { key: 'lid', label: 'Lid height' },
    { key: 'termination', label: 'Port 4 load', options: [['', 'none'], ['on-board', 'on the board'], [CUSTOM, 'as in the spec file']] },
  ] },
  { id: 'ports', title: 'Power and coupling', further: true, controls: [
    { key: 'power', label: 'Power' },
    { key: 'mismatch', label: 'Output VSWR' },
    { key: 'coupling', label: 'Coupling' },
    { key: 'impedance', label: 'Impedance' },
  ] },
  { id: 'arms', title: 'Sections and arms', further: true, controls: [
    { key: 'sections', label: 'Sections', options: [AUTO, '1', '2'] },
    { key: 'arms.fold', label: 'Folding', options: [AUTO, ['true', 'folded'], ['false', 'straight']] },
  ] },
  { id: 'loading', title: 'Loading and parts', further: true, controls: [
    { key: 'assembly', label: 'Assembly', options: [AUTO, ['hand', 'hand, 0603 up'], ['machine', 'machine, 0402 up'], ['fine', 'fine, 0201 up']] },
    { key: 'loading.type', label: 'Loading', options: [AUTO, ['chip', 'chips'], ['stub', 'stubs'], 'none'] },
    { key: 'loading.placement', label: 'Placement', options: [AUTO, 'outside', 'inside'], loadings: ['chip', 'stub'] },
    { key: 'loading.package', label: 'Package', options: [AUTO, ...PACKAGE_NAMES], loadings: CHIP },
    { key: 'loading.part', label: 'Part', options: [AUTO, ...SERIES.keys(), [CUSTOM, 'your own data']], loadings: CHIP },
    { key: 'loading.values', label: 'Values', options: [['', 'standard'], 'exact', [CUSTOM, 'a stock list']], loadings: CHIP },
    { key: 'loading.esl', label: 'Excess ESL', loadings: CHIP },
    { key: 'loading.esr', label: 'ESR', loadings: CHIP },
  ] },
  { id: 'order', title: 'Fab and finish', further: true, controls: [
    { key: 'fab.preset', label: 'Fab', options: [['', "the board's own, or any"], ...FAB_PRESETS.keys()] },
    { key: 'finish', label: 'Finish', options: [AUTO, ...Object.entries(FINISH_NAMES)] },
    { key: 'mask', label: 'Mask', options: [AUTO, 'open', 'covered'] },
    { key: 'connectors', label: 'Connectors', options: [['', 'none'], ['sma-edge', 'SMA, to suit the board'], ...CONNECTORS.keys()] },
    { key: 'name', label: 'Name' },
  ] },
  { id: 'model', title: 'Laminate and model', further: true, controls: [
    { key: 'substrate.permittivity', label: 'Permittivity' },
    { key: 'substrate.height', label: 'Height' },
    { key: 'substrate.copper', label: 'Copper' },
    { key: 'substrate.lossTangent', label: 'Loss tangent' },
    { key: 'tuning', label: 'Tuning', options: [['', 'field'], 'circuit', 'none'] },
  ] },
  { id: 'tolerance', title: 'Tolerances, ±', further: true, controls: [
    { key: 'tolerance.permittivity', label: 'Permittivity' },
    { key: 'tolerance.height', label: 'Height' },
    { key: 'tolerance.etch', label: 'Trace width' },
    { key: 'tolerance.copper', label: 'Copper' },
    { key: 'tolerance.model', label: 'Solver error' },
  ] },
];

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
