import type { Artwork } from '../../../geometry/artwork.js';
import type { EdgeModel } from '../../../substrate/copper/edges.js';
import { DesignError } from '../../../support/errors.js';
import { type Blocks, blocksOf, type Fill, SAME_LINE_MM } from './blocks.js';
import { type Grading, gradeLines, subdivide } from './grading.js';
import { cutStrips, type Divide, type Strip } from './strips.js';

export { POST_SIDE } from './blocks.js';

/** A mesh past this many cells is refused: the work grows with the cube of it. */
const MAX_CELLS = 2000;

/** So is one past this many rows or columns, as the tables grow with the square of that. */
const MAX_LANES = MAX_CELLS / 4;

export interface MeshSizes extends Grading {
  /** Added to every edge, for the etch. */
  readonly growthMm: number;
  readonly edges: EdgeModel;
  /** The feed runs on this far past the port, to the source; its cells are `portMm` long at the port. */
  readonly leadMm: number;
  readonly portMm: number;
}

export type Axis = 'x' | 'y';

/** Where a row meets a column. */
export interface Cell {
  readonly fill: Fill;
  /** Its extent on each axis. */
  readonly x: Strip;
  readonly y: Strip;
  /** The cells before and after it on each axis. They share a whole side with it. */
  readonly before: Partial<Record<Axis, Cell>>;
  readonly after: Partial<Record<Axis, Cell>>;
}

export interface Mesh {
  /** Of copper, vias and gaps, column by column. */
  readonly cells: readonly Cell[];
  /** Of copper alone. */
  readonly cellCount: number;
  readonly edgeMm: number;
  /** The lead's last cells, and those just past the port's reference plane. */
  readonly atSource: readonly Cell[];
  readonly pastPort: readonly Cell[];
}

export function buildMesh(artwork: Artwork, sizes: MeshSizes): Mesh {
  const { port, gaps } = artwork;
  const end = port.x + sizes.leadMm;
  const aroundPort = [port.x - sizes.portMm, port.x, port.x + sizes.portMm];
  const blocks = blocksOf(artwork, sizes.growthMm, end, aroundPort);
  if (Math.max(aroundPort[2], ...blocks.lines.y) / sizes.largestMm > MAX_LANES) throw tooLarge();

  const near = (a: number, b: number) => Math.abs(a - b) <= SAME_LINE_MM;
  const isMetal = (fill: Fill) => fill === 'copper' || fill === 'via';
  // A part's current turns sideways as it leaves the gap, so the gap's sides are meshed as edges.
  const edgeAcross = (axis: Axis) => (inside: Fill, outside: Fill, at: number) =>
    typeof inside === 'number'
      ? gaps[inside].along !== axis && outside === 'bare'
      : isMetal(inside) && !isMetal(outside) && !(axis === 'x' && near(at, end));
  const graded: Divide = (start, stop, edges) => gradeLines(start, stop, edges, sizes);
  // The lead only has to bring a clean wave to the port, so its cells grow freely.
  const leadSize = (x: number) => Math.min(4 * sizes.largestMm, sizes.portMm + 0.8 * (x - aroundPort[2]));
  const columns = cutStrips(
    blocks,
    'x',
    (at) => aroundPort.some((mark) => near(at, mark)),
    edgeAcross('x'),
    (start, stop, edges) =>
      near(stop, end) && near(start, aroundPort[2]) ? subdivide(start, stop, leadSize) : graded(start, stop, edges),
    sizes,
  );
  const rows = cutStrips(blocks, 'y', () => false, edgeAcross('y'), graded, sizes);
  if (Math.max(columns.length, rows.length) > MAX_LANES) throw tooLarge();

  const cells = cross(blocks, columns, rows);
  const cellCount = cells.filter(({ fill }) => fill === 'copper').length;
  if (cellCount > MAX_CELLS) throw tooLarge();
  const last = columns.findLast(({ along }) => along[1] === blocks.lines.x.length - 1);
  const atSource = cells.filter(({ x }) => x === last);
  const portLine = blocks.lines.x.findIndex((at) => near(at, port.x));
  const pastPort = atSource.map((source) => {
    let cell = source;
    while (cell.before.x && cell.before.x.x.along[0] >= portLine) cell = cell.before.x;
    return cell;
  });
  return { cells, cellCount, edgeMm: sizes.edgeMm, atSource, pastPort };
}

/** Every cut goes right across the copper, so a row and a column that meet at all make a whole cell. */
function cross({ fills }: Blocks, columns: readonly Strip[], rows: readonly Strip[]): Cell[] {
  const lastInRow: (Cell | undefined)[] = [];
  const cells: Cell[] = [];
  for (const x of columns) {
    let below: Cell | undefined;
    for (let row = 0; row < rows.length; row++) {
      const y = rows[row];
      const [i, j] = [x.along[0], y.along[0]];
      if (i < y.across[0] || i >= y.across[1] || j < x.across[0] || j >= x.across[1]) continue;
      const left = lastInRow[row];
      const cell: Cell = {
        fill: fills[i][j],
        x,
        y,
        before: { x: left, y: below },
        after: { x: undefined, y: undefined },
      };
      if (left) left.after.x = cell;
      if (below) below.after.y = cell;
      lastInRow[row] = below = cell;
      cells.push(cell);
    }
  }
  return cells;
}

const tooLarge = () =>
  new DesignError([
    {
      field: 'tuning',
      message: `this copper needs more than the field solver's limit of ${MAX_CELLS} cells, which tuning: circuit does not have`,
    },
  ]);
