import { clamp, round } from '../../support/math/scalar.js';
import type { Ply, Substrate } from '../board.js';
import { type Dielectric, djordjevicSarkar } from '../djordjevic-sarkar.js';
import { SUBSTRATE_PRESETS } from '../presets/boards.js';
import { presetOfMaterial } from '../presets/laminate-names.js';
import { type BoardFields, substrateSchema } from '../schema/board.js';
import { boardThicknessMm, pliesOf, pressedTo } from '../stack-up.js';

type Keys = Omit<BoardFields['substrate'], 'preset'>;

export const UNNAMED_LAMINATE = 'Custom laminate';
const DEFAULTS = { copper: 0.035, lossTangent: 0, roughness: 0 };

/** Whether a board of this real thickness is sold as that nominal one. */
export const passesFor = (realMm: number, nominalMm: number): boolean =>
  Math.abs(realMm - nominalMm) <= 0.1 * nominalMm + 1e-9;

/** Without a design frequency, the permittivity and loss tangent stay as their source states them. */
export function resolveSubstrate({ preset, ...typed }: BoardFields['substrate'], frequencyHz?: number): Substrate {
  const given = withTopOfStack(typed);
  const base = preset ? keysOfPreset(preset) : keysOfMaterial(given);
  const stated = { ...base, ...given };
  const all = { ...DEFAULTS, ...stated };
  const layers = all.layers ?? 2;
  const fromThickness = layers === 2 && given.height === undefined ? given.thickness : undefined;
  const top = {
    material: all.material ?? UNNAMED_LAMINATE,
    ...resolveDielectric(base, given, frequencyHz),
    heightMm: fromThickness === undefined ? (all.height ?? 0) : round(fromThickness - 2 * all.copper, 6),
    copperMm: all.copper,
    layers,
  };
  const stack = all.stack?.length === 2 * layers - 1 ? all.stack : undefined;
  const listed = pliesOf({ ...top, plies: stack && fillIn(stack, top) });
  const plies = given.thickness === undefined || given.stack ? listed : pressedTo(listed, given.thickness);
  const thicknessMm = boardThicknessMm({ ...top, plies });
  const nominalThicknessMm =
    given.thickness ?? (base.thickness && passesFor(thicknessMm, base.thickness) ? base.thickness : undefined);
  const heightTolerancePercent =
    inPercent(given.heightTolerance, top.heightMm) ?? inPercent(base.heightTolerance, base.height);
  const overridden = Object.keys(typed).join(', ');
  const source = base.source ? base.source + (overridden && `. From the spec: ${overridden}`) : 'The spec';
  return {
    ...top,
    roughnessMm: all.roughness,
    resistivityOhmM: all.resistivity ?? 1.72e-8,
    ...((stack || layers > 2) && { plies }),
    ...(nominalThicknessMm !== undefined && { nominalThicknessMm }),
    ...(heightTolerancePercent !== undefined && { heightTolerancePercent }),
    ...(all.permittivityTolerance !== undefined && { permittivityTolerancePercent: all.permittivityTolerance }),
    ...(all.thermalConductivity !== undefined && { thermalConductivityWPerMK: all.thermalConductivity }),
    // A resolved source must be one that a spec can state again.
    source: given.source ?? (source.length > 300 ? `${source.slice(0, 299)}…` : source),
    estimated: given.estimated ?? [
      ...(base.estimated ?? []).filter((key) => !(key in given || (key === 'measuredAt' && 'permittivity' in given))),
      ...Object.keys(DEFAULTS).filter((key) => !(key in stated)),
      ...(layers > 2 && !stack ? ['stack'] : []),
    ],
  };
}

const keysOfPreset = (preset: string): Keys =>
  withTopOfStack(substrateSchema.parse(SUBSTRATE_PRESETS.get(preset)?.keys));

/** What a material's name says: its own properties, but not the build of any board. */
function keysOfMaterial(given: Keys): Keys {
  const preset = given.material && presetOfMaterial(given.material, given.height);
  if (!preset) return {};
  const {
    height,
    thickness: _thickness,
    layers: _layers,
    stack: _stack,
    copper: _copper,
    ...keys
  } = keysOfPreset(preset);
  const percent = inPercent(keys.heightTolerance, height);
  const estimated = keys.estimated?.filter((key) => key !== 'copper');
  return {
    ...keys,
    estimated,
    heightTolerance: percent === undefined ? undefined : { value: percent, unit: 'percent' },
  };
}

/** The losses that are left out of a board because nothing says what they are. */
export const unknownLosses = (substrate: Substrate): ('lossTangent' | 'roughness')[] =>
  (['lossTangent', 'roughness'] as const).filter(
    (key) =>
      substrate.estimated.includes(key) &&
      (key === 'lossTangent'
        ? substrate.lossTangent === 0
        : substrate.roughnessMm === 0 && substrate.resistivityOhmM > 0),
  );

/** A stack's first two plies stand for the keys that describe them, unless those are given too. */
function withTopOfStack(keys: Keys): Keys {
  if (!keys.stack) return keys;
  const [foil, { kind: _, thicknessMm, ...dielectric }] = keys.stack;
  return { layers: (keys.stack.length + 1) / 2, copper: foil.thicknessMm, height: thicknessMm, ...dielectric, ...keys };
}

/** A bottom foil or dielectric that mirrors the top one follows its overrides, so the board stays symmetric. */
function fillIn(
  stack: NonNullable<Keys['stack']>,
  top: Pick<Substrate, 'material' | 'permittivity' | 'lossTangent' | 'heightMm' | 'copperMm'>,
): Ply[] {
  const { material, permittivity, lossTangent } = top;
  return stack.map(({ kind, thicknessMm: ownMm, ...own }, index) => {
    const fromBottom = stack.length - 1 - index;
    const mirrors = fromBottom < 2 && ownMm === stack[fromBottom].thicknessMm;
    const thicknessMm = mirrors ? [top.copperMm, top.heightMm][fromBottom] : ownMm;
    return kind === 'copper'
      ? { kind, thicknessMm }
      : { kind, thicknessMm, material, permittivity, lossTangent, ...own };
  });
}

/** A value that the spec gives without `measuredAt` holds at the design frequency, whatever the preset's does. */
function resolveDielectric(
  base: Keys,
  given: Keys,
  designHz?: number,
): Dielectric & Pick<Substrate, 'permittivityAtHz' | 'stated'> {
  const { permittivity = 0, lossTangent = DEFAULTS.lossTangent } = { ...base, ...given };
  const frequencyHz = given.measuredAt ?? (given.permittivity === undefined ? base.measuredAt : undefined) ?? designHz;
  const known = { permittivity, lossTangent };
  if (frequencyHz === undefined) return known;
  if (designHz === undefined || designHz === frequencyHz || permittivity === 0)
    return { ...known, permittivityAtHz: frequencyHz };
  const lossHoldsAtDesign = given.lossTangent !== undefined && given.measuredAt === undefined;
  const stated = {
    permittivity,
    lossTangent: lossHoldsAtDesign
      ? Math.min(0.1, round(djordjevicSarkar(known, designHz)(frequencyHz).lossTangent, 10))
      : lossTangent,
    frequencyHz,
  };
  return { ...carriedTo(stated, designHz), permittivityAtHz: designHz, stated };
}

/** Stated values at another frequency, rounded and bounded so that a spec can state the result. */
export function carriedTo(stated: NonNullable<Substrate['stated']>, frequencyHz: number): Dielectric {
  const { permittivity, lossTangent } = djordjevicSarkar(stated, stated.frequencyHz)(frequencyHz);
  return { permittivity: clamp(round(permittivity, 4), 1, 30), lossTangent: clamp(round(lossTangent, 6), 0, 0.1) };
}

function inPercent(tolerance: Keys['heightTolerance'], heightMm = 0): number | undefined {
  if (tolerance?.unit !== 'length') return tolerance?.value;
  return heightMm > 0 ? round((100 * tolerance.value) / heightMm, 1) : undefined;
}
