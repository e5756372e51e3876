import { zipSync } from 'fflate';
import type { Design } from '../design.js';
import { formatLength, toJson } from '../format.js';
import { heightOf, widthOf } from '../geometry/shapes.js';
import { round } from '../math/scalar.js';
import { boardThicknessMm } from '../spec/stack-up.js';
import { DRILL_ROLE, writeExcellon } from './excellon.js';
import { type GerberLayer, gerberLayers, writeGerber } from './gerber.js';

export type Files = Record<string, string | Uint8Array>;

const toBytes = (content: string | Uint8Array): Uint8Array =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;

/** A zip whose bytes depend on its files alone. Zip times are local, so the fixed date is built in local time. */
export const writeZip = (files: Files): Uint8Array =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, content]) => [path, toBytes(content)])), {
    mtime: new Date(2000, 0, 1, 12),
  });

/** What a board house needs: Gerber layers, drills and the job file. */
export function fabFiles(design: Design): Files {
  const { spec, layout } = design;
  const layers = gerberLayers(layout, spec.fab);
  return {
    ...Object.fromEntries(layers.map((layer) => [`${spec.name}.${layer.extension}`, writeGerber(layer)])),
    [`${spec.name}.drl`]: writeExcellon(layout.vias),
    [`${spec.name}.gbrjob`]: writeJob(design, layers),
  };
}

function writeJob({ spec: { name, substrate, fab }, layout }: Design, layers: readonly GerberLayer[]): string {
  const copper = (label: string) => ({ Type: 'Copper', Thickness: substrate.copperMm, Name: label });
  const multilayer =
    ` This is only layers 1 and 2 of a ${substrate.layers}-layer board: put the bottom copper on layer 2, ` +
    `${formatLength(substrate.heightMm)} under the top. Do not make it as a standard two-layer board.`;
  return toJson({
    Header: { GenerationSoftware: { Vendor: 'branchline', Application: 'branchline' } },
    GeneralSpecs: {
      ProjectId: { Name: name },
      Size: { X: round(widthOf(layout.outline), 6), Y: round(heightOf(layout.outline), 6) },
      LayerNumber: 2,
      BoardThickness: round(boardThicknessMm(substrate), 6),
      ImpedanceControlled: true,
      Notes: `RF board: keep this laminate and height, add no copper, and use a finish without nickel.${substrate.layers > 2 ? multilayer : ''}`,
    },
    DesignRules: [
      {
        Layers: 'Outer',
        PadToPad: fab.minSpaceMm,
        PadToTrack: fab.minSpaceMm,
        TrackToTrack: fab.minSpaceMm,
        MinLineWidth: fab.minTraceMm,
      },
    ],
    FilesAttributes: [
      ...layers.map(({ extension, role, jobRole, polarity }) => ({
        Path: `${name}.${extension}`,
        FileFunction: jobRole ?? role,
        FilePolarity: polarity,
      })),
      { Path: `${name}.drl`, FileFunction: DRILL_ROLE, FilePolarity: 'Positive', FileFormat: 'NC' },
    ],
    MaterialStackup: [
      { Type: 'Legend', Name: 'Top legend' },
      { Type: 'SolderMask', Name: 'Top mask' },
      copper('Top copper'),
      {
        Type: 'Dielectric',
        Thickness: substrate.heightMm,
        Material: substrate.material,
        DielectricConstant: substrate.permittivity,
        LossTangent: substrate.lossTangent,
      },
      copper('Ground plane'),
      { Type: 'SolderMask', Name: 'Bottom mask' },
    ],
  });
}
