import { decimal } from '../format.js';
import { PACKAGE_NAMES } from '../spec/packages.js';
import { FAB_PRESETS, SUBSTRATE_PRESETS } from '../spec/presets.js';
import { SERIES } from '../spec/series.js';
import type { Loading, Spec } from '../spec/spec.js';

/** One key of the spec, as a text box or, with options, a menu. */
export interface Control {
  readonly key: string;
  readonly label: string;
  readonly options?: readonly string[];
  /** What applies when the spec leaves the key out. */
  readonly fallback: (spec: Spec) => string;
  readonly loadings?: readonly Loading['type'][];
}

/** A menu's entry for a value that only the YAML can hold. */
export const CUSTOM = 'custom';

// biome-ignore format: a table
export const GROUPS: Readonly<Record<string, readonly Control[]>> = {
  Coupler: [
    { key: 'frequency', label: 'Frequency', fallback: () => '2.45 GHz' },
    { key: 'coupling', label: 'Coupling', fallback: () => '3 dB' },
    { key: 'impedance', label: 'Impedance', fallback: () => '50 ohm' },
    { key: 'power', label: 'Power', fallback: () => 'any' },
  ],
  Arms: [],
  Substrate: [
    { key: 'substrate.preset', label: 'Laminate', options: [...SUBSTRATE_PRESETS.keys(), CUSTOM], fallback: () => CUSTOM },
    { key: 'substrate.permittivity', label: 'Permittivity', fallback: ({ substrate }) => decimal(substrate.permittivity) },
    { key: 'substrate.height', label: 'Height', fallback: ({ substrate }) => `${decimal(substrate.heightMm)} mm` },
    { key: 'substrate.copper', label: 'Copper', fallback: ({ substrate }) => `${decimal(1000 * substrate.copperMm)} um` },
    { key: 'substrate.lossTangent', label: 'Loss tangent', fallback: ({ substrate }) => decimal(substrate.lossTangent) },
  ],
  Loading: [
    { key: 'loading.type', label: 'Type', options: ['chip', 'stub', 'none'], fallback: () => 'chip' },
    { key: 'loading.package', label: 'Package', options: ['', ...PACKAGE_NAMES], fallback: () => '', loadings: ['chip'] },
    { key: 'loading.part', label: 'Part', options: ['', ...SERIES.keys(), CUSTOM], fallback: () => '', loadings: ['chip'] },
    { key: 'loading.placement', label: 'Placement', options: ['', 'outside', 'inside'], fallback: () => '', loadings: ['chip', 'stub'] },
    { key: 'loading.values', label: 'Values', options: ['standard', 'exact', CUSTOM], fallback: () => 'standard', loadings: ['chip'] },
    { key: 'loading.esl', label: 'ESL', fallback: () => "the part's own", loadings: ['chip'] },
    { key: 'loading.esr', label: 'ESR', fallback: () => "the part's own", loadings: ['chip'] },
  ],
  Board: [
    { key: 'name', label: 'Name', fallback: ({ name }) => name },
    { key: 'fab.preset', label: 'Fab', options: [...FAB_PRESETS.keys()], fallback: () => 'generic' },
    { key: 'connectors', label: 'Connectors', options: ['none', 'sma-edge'], fallback: () => 'none' },
    { key: 'tuning', label: 'Tuning', options: ['field', 'circuit', 'none'], fallback: () => 'field' },
  ],
};
