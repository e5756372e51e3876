import manifest from '../../../package.json' with { type: 'json' };
import type { Design } from '../../design/design.js';
import { heightOf, widthOf } from '../../geometry/shapes.js';
import { FINISH_NAMES } from '../../spec/board.js';
import { boardThicknessMm, type Ply, pliesOf } from '../../spec/stack-up.js';
import { toJson } from '../../support/format.js';
import { round } from '../../support/math/scalar.js';
import { uuidOf } from '../identifier.js';
import type { DrillFile } from './excellon.js';
import type { GerberLayer } from './gerber.js';

/**
 * The Gerber job file. Its GUID and revision are made from `artwork` and the stack, so they change when the board does.
 * It has no CreationDate, as no true one would let the same spec give the same bytes.
 */
export function writeJob(
  { spec: { name, substrate, fab }, layout }: Design,
  layers: readonly GerberLayer[],
  drills: readonly DrillFile[],
  artwork: string,
): string {
  const coppers = layers.filter(({ role }) => role.startsWith('Copper'));
  const plies = pliesOf(substrate).map((ply, index) =>
    ply.kind === 'copper'
      ? { Type: 'Copper', Name: coppers[index / 2].name, Thickness: round(ply.thicknessMm, 6) }
      : dielectric(ply, (index + 1) / 2),
  );
  const finish = FINISH_NAMES[substrate.finish ?? 'silver'];
  const guid = uuidOf(JSON.stringify([name, plies, finish]) + artwork);
  const spaces = Object.fromEntries(
    ['PadToPad', 'PadToTrack', 'TrackToTrack', 'TrackToRegion', 'RegionToRegion'].map((key) => [key, fab.minSpaceMm]),
  );
  return toJson({
    Header: { GenerationSoftware: { Vendor: 'branchline', Application: 'branchline', Version: manifest.version } },
    GeneralSpecs: {
      ProjectId: { Name: name, GUID: guid, Revision: guid.slice(0, 8) },
      Size: { X: round(widthOf(layout.outline), 6), Y: round(heightOf(layout.outline), 6) },
      LayerNumber: substrate.layers,
      BoardThickness: round(boardThicknessMm(substrate), 6),
      Finish: finish,
      ImpedanceControlled: true,
      Notes:
        'RF board. Do not change the laminate, the height between layers 1 and 2, the finish or the mask. Add no copper.',
    },
    DesignRules: (substrate.layers > 2 ? ['Outer', 'Inner'] : ['Outer']).map((Layers) => ({
      Layers,
      ...spaces,
      MinLineWidth: fab.minTraceMm,
    })),
    FilesAttributes: [
      ...layers.map(({ extension, role, jobRole, polarity }) => ({
        Path: `${name}.${extension}`,
        FileFunction: jobRole ?? role,
        FilePolarity: polarity,
      })),
      ...drills.map(({ suffix, role }) => ({
        Path: name + suffix,
        FileFunction: role,
        FilePolarity: 'Positive',
        FileFormat: 'NC',
      })),
    ],
    MaterialStackup: [
      { Type: 'Legend', Name: 'Top legend' },
      { Type: 'SolderMask', Name: 'Top mask' },
      ...plies,
      { Type: 'SolderMask', Name: 'Bottom mask' },
    ],
  });
}

const dielectric = (ply: Exclude<Ply, { kind: 'copper' }>, layerAbove: number) => ({
  Type: 'Dielectric',
  Name: `Layers ${layerAbove} to ${layerAbove + 1}, ${ply.kind}`,
  Thickness: round(ply.thicknessMm, 6),
  Material: ply.material,
  DielectricConstant: round(ply.permittivity, 6),
  LossTangent: round(ply.lossTangent, 6),
});
