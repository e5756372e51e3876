import { markup } from '../../../output/report/drawing/markup.js';
import { clamp } from '../../../support/math/scalar.js';
import type { State } from '../designer.js';
import { byId, show } from '../dom.js';
import type { Sheet } from '../engine/sheet.js';
import type { Tile } from '../engine/tiles.js';

const LAYERS = {
  copper: 'Copper',
  mask: 'Mask',
  vias: 'Vias',
  parts: 'Parts',
  legend: 'Legend',
  dimensions: 'Dimensions',
  ghost: 'Conventional',
};

/** The layout, with zoom, pan and layers. Returns a function that draws a design in it. */
function createBoardView(): (sheet: Sheet) => void {
  const [picture, layers] = [byId('picture'), byId('layers')];
  show(
    layers,
    Object.entries(LAYERS).map(
      ([name, label]) =>
        markup`<label><input type="checkbox" name="${name}"${name !== 'ghost' && markup` checked`}>${label}</label>`,
    ),
  );
  // The view's centre is held as a share of the whole picture, so that it stays put when the design changes.
  let [zoom, x, y] = [1, 0.5, 0.5];
  let whole = [0, 0, 1, 1];
  let sheet: Sheet | undefined;

  const apply = () => {
    const [left, top, width, height] = whole;
    const svg = picture.querySelector('svg');
    svg?.setAttribute(
      'viewBox',
      [left + (x - 0.5 / zoom) * width, top + (y - 0.5 / zoom) * height, width / zoom, height / zoom].join(' '),
    );
    picture.classList.toggle('zoomed', zoom > 1);
    for (const { name, checked } of layers.querySelectorAll('input'))
      svg?.querySelector(`.layer-${name}`)?.setAttribute('display', checked ? 'inline' : 'none');
  };
  const shift = (right: number, down: number) => {
    const pixelsPerMm = zoom * Math.min(picture.clientWidth / whole[2], picture.clientHeight / whole[3]);
    x = clamp(x + right / pixelsPerMm / whole[2], 0, 1);
    y = clamp(y + down / pixelsPerMm / whole[3], 0, 1);
    apply();
  };
  /** Keeps the point at (right, down) pixels from the middle where it is. */
  const magnify = (factor: number, right = 0, down = 0) => {
    const before = zoom;
    zoom = clamp(zoom * factor, 1, 40);
    if (zoom === 1) [x, y] = [0.5, 0.5];
    const growth = zoom === 1 ? 0 : zoom / before - 1;
    shift(right * growth, down * growth);
  };

  const redraw = () => {
    if (!sheet) return;
    const drawn = layers.querySelector('[name=ghost]:checked') ? sheet.compared : sheet.picture;
    show(picture, drawn);
    byId('caption').textContent = sheet.caption;
    whole = (/viewBox="(.*?)"/.exec(drawn.source)?.[1] ?? '').split(' ').map(Number);
    for (const input of layers.querySelectorAll('input'))
      input.disabled = !sheet.compared.source.includes(`layer-${input.name}`);
    apply();
  };

  layers.addEventListener('change', redraw);
  byId('zoom-in').addEventListener('click', () => magnify(1.5));
  byId('zoom-out').addEventListener('click', () => magnify(1 / 1.5));
  byId('zoom-fit').addEventListener('click', () => magnify(0));
  picture.addEventListener('wheel', (event) => {
    // Until the picture is zoomed or has the focus, the wheel scrolls the page.
    if (zoom === 1 && (event.deltaY > 0 || !(event.ctrlKey || document.activeElement === picture))) return;
    event.preventDefault();
    const box = picture.getBoundingClientRect();
    magnify(
      Math.exp(-event.deltaY / 400),
      event.clientX - box.x - box.width / 2,
      event.clientY - box.y - box.height / 2,
    );
  });
  let pointer: PointerEvent | undefined;
  picture.addEventListener('pointerdown', (event) => {
    picture.setPointerCapture(event.pointerId);
    pointer = event;
  });
  picture.addEventListener('pointermove', (event) => {
    if (pointer?.pointerId !== event.pointerId || !picture.hasPointerCapture(event.pointerId)) return;
    shift(pointer.clientX - event.clientX, pointer.clientY - event.clientY);
    pointer = event;
  });
  const keys: Record<string, () => void> = {
    '+': () => magnify(1.5),
    '=': () => magnify(1.5),
    '-': () => magnify(1 / 1.5),
    '0': () => magnify(0),
    ArrowLeft: () => shift(-40, 0),
    ArrowRight: () => shift(40, 0),
    ArrowUp: () => shift(0, -40),
    ArrowDown: () => shift(0, 40),
  };
  picture.addEventListener('keydown', (event) => {
    if (!(event.key in keys) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  });

  return (latest) => {
    sheet = latest;
    redraw();
  };
}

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
