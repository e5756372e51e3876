/** `substrate.thickness` is the finished board's, but people also write it for the dielectric and for the foil. */
import type { Problem } from '../../support/errors.js';
import { formatLength } from '../../support/format.js';
import { SUBSTRATE_PRESETS } from '../presets/boards.js';

interface Keys {
  readonly preset?: string;
  readonly thickness?: number;
  readonly height?: number;
  readonly copper?: number;
  readonly stack?: unknown;
}

export const OTHER_THICKNESSES =
  'thickness alone is ambiguous, so write height for the dielectric, or copper for the foil';

const standsAlone = ({ thickness, height, stack }: Keys) => thickness !== undefined && height === undefined && !stack;

/** As FR-4 is. An RF laminate is sold by its dielectric. */
const isSoldByThickness = ({ preset = '' }: Keys) => SUBSTRATE_PRESETS.get(preset)?.keys.thickness !== undefined;

/** Why a thickness cannot be taken, if nothing beside it says which one it is. */
export function ambiguityOf(keys: Keys): string | undefined {
  const { thickness = 0, copper = 0.035 } = keys;
  if (!standsAlone(keys) || isSoldByThickness(keys)) return undefined;
  const [typed, coreMm] = [formatLength(thickness), thickness - 2 * copper];
  const finished =
    coreMm >= 0.1
      ? `; for a finished two-layer board of ${typed}, keep it and add \`height: ${formatLength(coreMm)}\``
      : '';
  const foil = thickness <= 0.21 ? `\`copper: ${typed}\`` : '`copper: 35 um`';
  return `is ambiguous; write \`height: ${typed}\` for the dielectric, or ${foil} for the foil${finished}`;
}

/** Says how a thickness was taken, where it changes a preset's board. */
export function thicknessNotices(keys: Keys, heightMm: number): Problem[] {
  const { thickness = 0, preset = '' } = keys;
  const usualMm = Number.parseFloat(SUBSTRATE_PRESETS.get(preset)?.keys.thickness ?? '');
  if (!standsAlone(keys) || thickness === usualMm) return [];
  const message = `is ambiguous, and was taken as the finished board's ${formatLength(thickness)}, with ${formatLength(heightMm)} of dielectric under the coupler; add \`height: ${formatLength(heightMm)}\` to confirm that, or replace it with \`height: ${formatLength(thickness)}\` if you meant the dielectric`;
  return [{ field: 'substrate.thickness', message }];
}
