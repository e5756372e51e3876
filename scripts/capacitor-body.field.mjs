// The inductance that a chip capacitor adds to a microstrip, from the magnetic field round perfect conductors.
//
// The strip runs along x, y is across it, and z is up from the ground plane. Outside the metal H = -grad(phi), and no flux
// enters the metal. On the mirror plane y = 0, phi is half the current that passes below the point, so a quarter of the space
// is one Laplace problem, and L is mu0 times its permeance. The electrodes are thin plates that share the current equally, as
// they do below the first parallel resonance: flux passes between them but not through them. Lengths are in millimetres.

const MU0_NH_MM = 0.4 * Math.PI;
const COPPER_MM = 0.035;
const SOLDER_MM = 0.02;

/**
 * @param chip `lengthMm`, `widthMm`, `heightMm`, and `bandMm`: how far each termination wraps over the body.
 * @param stack `height` and `width` of the electrodes, as fractions of the body's. They are centred.
 * @param line `widthMm`, `gapMm`, and `heightMm` over the ground.
 * @param fineness Scales the count of cells along each axis.
 * @returns `excessNh`, over the same strip with no gap, and that strip's own `stripNhPerMm`.
 */
export function excessInductance(chip, stack, line, fineness = 1) {
  const [end, side, edge, gap] = [chip.lengthMm, chip.widthMm, line.widthMm, line.gapMm].map((mm) => mm / 2);
  const band = end - chip.bandMm;
  const plate = side * stack.width;
  const face = line.heightMm + COPPER_MM;
  const bottom = face + SOLDER_MM;
  const top = bottom + chip.heightMm;
  const [low, high] = [-1, 1].map((sign) => bottom + (chip.heightMm * (1 + sign * stack.height)) / 2);
  const far = 8 * (line.heightMm + chip.widthMm);
  const axis = (marks, last) => gradedAxis(marks, last, chip.widthMm / 40, fineness);
  const xs = axis([gap, band, end], end + far / 2);
  const ys = axis([plate, side, edge], edge + far);
  const zs = axis([line.heightMm, face, bottom, low, high, top], top + far);

  const within = (value, from, to) => value > from - 1e-9 && value < to + 1e-9;
  const strip = (y, z) => y < edge && within(z, line.heightMm, face);
  const inBody = (x, y, z) => within(x, 0, end) && within(y, 0, side) && within(z, bottom, top);
  const onSkin = (x, y, z) => [x - end, y - side, z - bottom, z - top].some((offset) => Math.abs(offset) < 1e-9);
  const withChip = permeance(
    [xs, ys, zs],
    (x, y, z, direction) =>
      (within(x, gap, Infinity) && strip(y, z)) ||
      (within(x, Math.max(gap, band), end) && within(y, 0, Math.min(side, edge)) && within(z, face, bottom)) ||
      (x > band + 1e-9 && inBody(x, y, z) && onSkin(x, y, z)) ||
      (direction === 2 && x < end && y < plate && within(z, low, high)),
    (x, z) => (x > end ? Number(z > face) : Math.min(1, Math.max(0, (z - low) / (high - low)))),
  );
  const bare = permeance(
    [[0, xs.at(-1)], ys, zs],
    (_, y, z) => strip(y, z),
    (_, z) => Number(z > face),
  );
  return { excessNh: MU0_NH_MM * (withChip - bare), stripNhPerMm: (MU0_NH_MM * bare) / (2 * xs.at(-1)) };
}

/** Cell boundaries from 0 to `last` through every mark, small at the marks and growing away from them. */
function gradedAxis(marks, last, smallest, fineness) {
  const stops = [...new Set([0, ...marks, last].map((mm) => Number(mm.toFixed(10))))].sort((a, b) => a - b);
  const stretch = (distance) => Math.log(1 + distance / smallest);
  return stops.flatMap((to, index) => {
    if (index === 0) return [0];
    const from = stops[index - 1];
    const [before, after] = [index > 1, index < stops.length - 1].map((graded, _, both) =>
      graded ? stretch((to - from) / (both[0] + both[1])) : 0,
    );
    const count = Math.ceil(1.2 * (before + after)) * fineness;
    return Array.from({ length: count }, (_, cell) => {
      const at = ((cell + 1) / count) * (before + after);
      if (cell === count - 1) return to;
      return at < before ? from + smallest * Math.expm1(at) : to - smallest * Math.expm1(before + after - at);
    });
  });
}

/** Finite volumes. `isMetal` says whether a face between cells is closed; `potential` is phi on y = 0, from 0 to 1. */
function permeance(axes, isMetal, potential) {
  const middles = axes.map((axis) => axis.slice(1).map((to, index) => (to + axis[index]) / 2));
  const sizes = axes.map((axis) => axis.slice(1).map((to, index) => to - axis[index]));
  const [nx, ny, nz] = middles.map((axis) => axis.length);
  const strides = [1, nx, nx * ny];
  const vector = () => new Float64Array(nx * ny * nz);
  const [links, diagonal, drive] = [strides.map(vector), vector(), vector()];
  let unrelaxed = 0;
  for (let cell = 0; cell < drive.length; cell++) {
    const index = [cell % nx, Math.floor(cell / nx) % ny, Math.floor(cell / (nx * ny))];
    const [x, y, z] = index.map((i, axis) => middles[axis][i]);
    const volume = sizes[0][index[0]] * sizes[1][index[1]] * sizes[2][index[2]];
    index.forEach((i, axis) => {
      const point = [x, y, z].with(axis, axes[axis][i + 1]);
      if (i + 1 === middles[axis].length || isMetal(...point, axis)) return;
      links[axis][cell] = volume / sizes[axis][i] / (middles[axis][i + 1] - middles[axis][i]);
      diagonal[cell] += links[axis][cell];
      diagonal[cell + strides[axis]] += links[axis][cell];
    });
    if (index[1] === 0) {
      const link = volume / sizes[1][0] / y;
      diagonal[cell] += link;
      drive[cell] = link * potential(x, z);
      unrelaxed += link * potential(x, z) ** 2;
    }
    diagonal[cell] ||= 1;
  }
  return unrelaxed - dot(drive, solve(links, strides, diagonal, drive));
}

function dot(a, b) {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** Conjugate gradients on the seven-point system, preconditioned by its incomplete Cholesky factor. */
function solve([lx, ly, lz], [, sy, sz], diagonal, drive) {
  const n = drive.length;
  const [pivot, phi, smooth, step, image] = Array.from({ length: 5 }, () => new Float64Array(n));
  const below = (v, i) =>
    (i > 0 ? lx[i - 1] * v[i - 1] : 0) +
    (i >= sy ? ly[i - sy] * v[i - sy] : 0) +
    (i >= sz ? lz[i - sz] * v[i - sz] : 0);
  const above = (v, i) =>
    (i + 1 < n ? lx[i] * v[i + 1] : 0) + (i + sy < n ? ly[i] * v[i + sy] : 0) + (i + sz < n ? lz[i] * v[i + sz] : 0);
  const fill = (links, i) => (i >= 0 ? links[i] ** 2 * pivot[i] : 0);
  for (let i = 0; i < n; i++) pivot[i] = 1 / (diagonal[i] - fill(lx, i - 1) - fill(ly, i - sy) - fill(lz, i - sz));
  const residual = drive.slice();
  for (let round = 0, previous = Infinity; round < 5000; round++) {
    for (let i = 0; i < n; i++) smooth[i] = (residual[i] + below(smooth, i)) * pivot[i];
    for (let i = n - 1; i >= 0; i--) smooth[i] += above(smooth, i) * pivot[i];
    const size = dot(residual, smooth);
    if (size < 1e-6) return phi;
    for (let i = 0; i < n; i++) step[i] = smooth[i] + (size / previous) * step[i];
    for (let i = 0; i < n; i++) image[i] = diagonal[i] * step[i] - below(step, i) - above(step, i);
    const length = size / dot(step, image);
    for (let i = 0; i < n; i++) {
      phi[i] += length * step[i];
      residual[i] -= length * image[i];
    }
    previous = size;
  }
  throw new Error('the field did not converge');
}
