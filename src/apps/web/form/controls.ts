import { FINISH_NAMES } from '../../../spec/finishes.js';
import { FAB_PRESETS, SUBSTRATE_PRESETS } from '../../../spec/presets/boards.js';
import { CONNECTORS } from '../../../spec/presets/connectors.js';
import { PACKAGE_NAMES } from '../../../spec/presets/packages.js';
import { SERIES } from '../../../spec/presets/series.js';
import type { Loading } from '../../../spec/spec.js';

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
