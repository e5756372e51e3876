import { markup } from '../../../output/report/drawing/markup.js';
import type { State } from '../designer.js';
import { byId, show } from '../dom.js';
import type { Sheet } from '../engine/sheet.js';
import type { Tile } from '../engine/tiles.js';
import { createBoardView } from './board-view.js';

const MARKS = { pass: '✓ pass', warning: '! miss', fail: '✕ fail' };

const tileMarkup = ({ label, value, note, verdict }: Tile) =>
  markup`<div data-verdict="${verdict ?? ''}"><dt>${label}</dt><dd><b>${value}</b> <small>${note} ${verdict && markup`<i>${MARKS[verdict]}</i>`}</small></dd></div>`;

/** Returns a function that shows what there is of a design, and greys what is of an earlier one. */
export function createResults(displayResponse: (sheet: Sheet) => void): (state: State) => void {
  const displayBoard = createBoardView();
  let shown: Sheet | undefined;
  return (state) => {
    const { dataset } = document.body;
    dataset.stage = state.stage;
    if (state.stage === 'reading') return;
    const { sheet } = state;
    dataset.shown = !sheet ? (shown ? 'earlier' : 'nothing') : sheet.basis ? 'preview' : 'final';
    for (const badge of document.querySelectorAll('.badge'))
      badge.textContent = !sheet ? 'Earlier design' : sheet.basis ? `Preview: ${sheet.basis}` : '';
    if (!sheet || sheet === shown) return;
    shown = sheet;
    displayBoard(sheet);
    displayResponse(sheet);
    show(byId('figures'), sheet.tiles.map(tileMarkup));
    if (state.stage === 'done')
      for (const [id, content] of Object.entries(state.finished.sheet.sections)) show(byId(id), content);
  };
}
