import { readdirSync, readFileSync } from 'node:fs';
import { design, parseSpec } from '../../src/index.js';

export const BASE = { frequency: '2.45 GHz', substrate: 'ro4350b-0.508' };

export const specOf = (keys = {}) => parseSpec(JSON.stringify({ ...BASE, ...keys }), { name: 'sample' });

/** A design on the closed-form model, unless the keys say otherwise. */
export const quick = (keys = {}) => design(specOf({ tuning: 'circuit', ...keys }));

export const TEMPLATES = readdirSync('templates').map((file) => file.replace('.yaml', ''));
export const templateText = (name) => readFileSync(`templates/${name}.yaml`, 'utf8');

/** The error that `work` throws. */
export function refusalOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('it was not refused');
}

/** One board of each shape that the writers have to handle. */
export const SHAPES = {
  cell: {},
  'test board': { connectors: 'sma-edge', substrate: 'fr4-1.6', frequency: '915 MHz', loading: { package: '0603' } },
  'thin test board': { connectors: 'sma-edge', loading: { package: '0201', placement: 'inside' } },
  stubs: { frequency: '5.8 GHz', substrate: 'ro4350b-0.254', loading: 'stub' },
  conventional: { loading: 'none', connectors: 'sma-edge' },
  folded: { frequency: '915 MHz', substrate: 'fr4-0.8', arms: { fold: true } },
  'two sections': { frequency: '3.5 GHz', sections: 2 },
  'folded two sections': { frequency: '1.8 GHz', sections: 2, arms: { fold: true } },
};

/** Boards with a pour, or with resistors on port 4. */
export const LOADED = {
  'poured test board with a load': {
    ...{ substrate: 'fr4-0.8', connectors: 'sma-edge', pour: '0.4 mm' },
    termination: { power: '0.9 W' },
  },
  'four resistors on a test board': {
    frequency: '1.2 GHz',
    connectors: 'sma-edge',
    termination: { count: 4, power: '3 W' },
  },
  'two resistors beside a small coupler': {
    frequency: '1.2 GHz',
    arms: { fold: true },
    termination: { count: 2, package: '1206' },
  },
  'poured, with a load': { frequency: '1.2 GHz', arms: { fold: true }, pour: '0.3 mm', termination: 'on-board' },
};
