import { expect, test } from 'vitest';
import { editSpec, valueAt } from '../../src/spec/write/edit.js';

const TEXT = '# mine\nFrequency: 1 GHz # centre\nsubstrate: fr4-1.6\nloading:\n  esl: 0.3 nH\n';

test('changes one value and keeps the comments and the spelling of keys', () => {
  expect(editSpec(TEXT, ['frequency'], '2 GHz')).toBe(TEXT.replace('1 GHz', '2 GHz'));
});

test('opens a short form when a key is added to it', () => {
  const edited = editSpec(TEXT, ['substrate', 'height'], '1 mm');
  expect(valueAt(edited, ['substrate'])).toEqual({ preset: 'fr4-1.6', height: '1 mm' });
  expect(valueAt(TEXT, ['substrate', 'preset'])).toBe('fr4-1.6');
});

test('removes a section with its last key', () => {
  expect(editSpec(TEXT, ['loading', 'esl'], undefined)).not.toContain('loading');
});

test('starts from an empty text, and quotes what YAML would misread', () => {
  expect(valueAt(editSpec('', ['name'], 'a: #b'), ['name'])).toBe('a: #b');
  expect(valueAt(editSpec('', ['arms', 'series'], { angle: '40 deg' }), ['arms', 'series', 'angle'])).toBe('40 deg');
});

test('reads and changes a key by its alias, in fenced text that is indented by tabs', () => {
  const text = '```yaml\nf0: 1 GHz\nlaminate:\n\tDk: 3.5\n\th: 1 mm\n```\n';
  expect(valueAt(text, ['substrate', 'permittivity'])).toBe('3.5');
  expect(editSpec(text, ['substrate', 'permittivity'], '4').trim()).toBe('f0: 1 GHz\nlaminate:\n  Dk: 4\n  h: 1 mm');
  expect(editSpec(text, ['substrate', 'height'], undefined)).not.toContain('h:');
});

test('gives a preset or a choice by the name that a form lists', () => {
  const text = 'substrate: JLC04161H-7628\nfab: JLCPCB\nconnectors: SMA\nloading: { package: 1005 }';
  const paths = ['substrate.preset', 'fab.preset', 'connectors', 'loading.package'];
  expect(paths.map((path) => valueAt(text, path.split('.')))).toEqual(['jlcpcb-7628', 'jlcpcb-4l', 'sma-edge', '0402']);
});

test.each([
  ['connectors: none # or sma-edge', 'sma-edge', 'connectors: sma-edge # or none'],
  ['tuning: field # or circuit, none', 'circuit', 'tuning: circuit # or field, none'],
  ['tuning: field # field, circuit or none', 'none', 'tuning: none # field, circuit or none'],
  ['tuning: field # try circuit next', 'circuit', 'tuning: circuit'],
  ['substrate: ro4350b-0.508 # 20 mil', 'fr4-1.6', 'substrate: fr4-1.6'],
  ['coupling: 3 dB # 3 to 10 dB', '6 dB', 'coupling: 6 dB # 3 to 10 dB'],
])('leaves no stale comment in %s', (text, value, edited) => {
  expect(editSpec(text, [text.split(':')[0]], value)).toBe(`${edited}\n`);
});
