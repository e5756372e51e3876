import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { createHistory } from '../../../src/apps/web/history.js';
import { parseSpec } from '../../../src/index.js';

const TEMPLATES = Object.fromEntries(
  readdirSync('templates').map((file) => [file.replace('.yaml', ''), readFileSync(`templates/${file}`, 'utf8')]),
);
vi.stubGlobal('TEMPLATES', TEMPLATES);
const { applyEdits } = await import('../../../src/apps/web/form/edits.js');
const { sourceOf } = await import('../../../src/apps/web/naming.js');

const nameAfter = (name, text, ...edits) =>
  sourceOf({ text: applyEdits(text, edits), origin: { name, text }, parts: [], measured: [] }).name;
const OWN = 'frequency: 2.45 GHz\nsubstrate: fr4-0.8\n';

test.each(Object.entries(TEMPLATES))('%s, moved to another band and board, keeps no trace of the old', (name, text) => {
  const edits = [
    ['band', '670-690 MHz'],
    ['substrate', 'rt5880-0.787'],
  ];
  const edited = applyEdits(text, edits);
  expect(edited).not.toMatch(/^\s*#/m);
  expect(parseSpec(edited)).toMatchObject({ frequencyHz: 680e6, tolerance: { startHz: 670e6 } });
  expect(nameAfter(name, text, ...edits)).toBe('hybrid-680');
  expect(nameAfter(name, text, ['mask', 'covered'])).toBe(name);
});

test.each([
  ['mine', 'frequency', '915 MHz', 'mine'],
  ['rev2', 'frequency', '915 MHz', 'rev2'],
  ['feed-2450', 'frequency', '2.44 GHz', 'feed-2450'],
  ['feed-2450', 'frequency', '915 MHz', 'hybrid-915'],
  ['wifi_2g4', 'frequency', '5.8 GHz', 'hybrid-5800'],
  ['feed-FR4', 'substrate', 'fr4-1.6', 'feed-FR4'],
  ['feed-FR4', 'substrate', 'ro4350b-0.508', 'hybrid-2450'],
])('a file or a spec called %s, given the %s %s, is called %s', (name, key, value, expected) => {
  expect(nameAfter(name, OWN, [key, value])).toBe(expected);
  expect(applyEdits(`name: ${name}\n${OWN}`, [[key, value]]).includes('name:')).toBe(expected === name);
});

test("a user's comments stay unless they are outdated, even when the first key goes", () => {
  const text = `# For the patch array\n# 2.45 GHz, on FR-4\n${OWN}# Ask stores first\nconnectors: none # or sma-edge\n`;
  expect(
    applyEdits(text, [
      ['band', '902-928 MHz'],
      ['connectors', 'sma-edge'],
    ]),
  ).toBe(
    '# For the patch array\nsubstrate: fr4-0.8\n# Ask stores first\nconnectors: sma-edge # or none\nband: 902-928 MHz\n',
  );
});

test.each([
  ['band: 902-928 MHz', ['frequency', '910 MHz'], { frequencyHz: 910e6, band: { startHz: 902e6 } }],
  ['frequency: 902-928 MHz', ['band', '430-440 MHz'], { frequencyHz: 435e6 }],
  ['band: 902-928 MHz', ['band'], { frequencyHz: 915e6 }],
  ['band: 902-928 MHz', ['frequency', '2 GHz'], { frequencyHz: 2e9 }],
  ['frequency: 1 GHz\nsweep: { start: 0.8 GHz, stop: 1.2 GHz }', ['frequency', '2 GHz'], { sweep: { stopHz: 2.6e9 } }],
  [
    'frequency: 1 GHz\nloading: { package: "0402", esl: 0.1 nH }',
    ['loading.package', '0805'],
    { loading: { eslNh: undefined } },
  ],
  ['frequency: 1 GHz\nloading: { part: murata-gjm15 }', ['loading.package', '0805'], { loading: { package: '0805' } }],
  [
    'frequency: 1 GHz\nloading: { package: "0402" }',
    ['loading.part', 'murata-gqm18'],
    { loading: { package: '0603' } },
  ],
  [TEMPLATES['ism-915'], ['loading.type', 'none'], { ignored: [] }],
])('%j with %j stays a sound spec', (text, edit, expected) => {
  const whole = text.includes('substrate') ? text : `${text}\nsubstrate: fr4-0.8`;
  expect(parseSpec(applyEdits(whole, [edit]))).toMatchObject(expected);
});

test('whatever is done, Undo leads back to the start and Redo to the end', () => {
  const change = fc.tuple(fc.constantFrom('a', 'b', 'c'), fc.constantFrom(undefined, 'box', 'slider'));
  const actions = fc.array(fc.oneof(change, fc.constantFrom('undo', 'redo', 'endRun')), { maxLength: 30 });
  const check = (list) => {
    const history = createHistory({ steps: [{ text: 'start' }], at: 0 }, () => {});
    for (const action of [...list, ['end']]) {
      if (typeof action === 'string') history[action]();
      else {
        history.change(() => ({ text: action[0] }), action[1]);
        expect(history.present().text).toBe(action[0]);
      }
    }
    const after = (move) => Array.from({ length: 31 }, move) && history.present().text;
    expect([after(history.undo), after(history.redo)]).toEqual(['start', 'end']);
  };
  fc.assert(fc.property(actions, check), { seed: 1 });
});
