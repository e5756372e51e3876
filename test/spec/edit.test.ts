import { expect, test } from 'vitest';
import { editSpec, valueAt } from '../../src/spec/edit.js';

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
