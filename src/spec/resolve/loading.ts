import { describeProblem, type Problem, problemsOf } from '../../support/errors.js';
import { readTouchstone, TOUCHSTONE_LIMITS } from '../../support/touchstone/read.js';
import { DEFAULTS } from '../defaults.js';
import { SERIES } from '../presets/series.js';
import type { LoadingFields } from '../schema/loading.js';
import type { Loading, PartChoice } from '../spec.js';

/** Reads a file that a spec names. It need read no more than one byte past `limitBytes`. */
export type ReadFile = (path: string, limitBytes: number) => string | Uint8Array;

/** Fills in the defaults, and reads a maker's files. What is wrong goes into `problems`. */
export function resolveLoading(
  { type = DEFAULTS['loading.type'], ...given }: LoadingFields,
  readFile: ReadFile | undefined,
  problems: Problem[],
): Loading {
  if (type === 'none') return { type };
  if (type === 'stub') return { type, placement: given.placement };
  const size = typeof given.part === 'string' ? SERIES.get(given.part)?.package : undefined;
  if (size && given.package && size !== given.package) {
    const message = `${given.part} is made in ${size} only; remove the package, or choose a ${given.package} series from \`branchline list\``;
    problems.push({ field: 'loading.package', message });
  }
  return {
    type,
    package: given.package ?? size ?? DEFAULTS['loading.package'],
    placement: given.placement ?? DEFAULTS['loading.placement'],
    values: given.values ?? 'standard',
    eslNh: given.esl,
    esrOhm: given.esr,
    ...(given.part && { part: resolvePart(given.part, readFile, problems) }),
    ...(given.grade && { grades: given.grade }),
  };
}

function resolvePart(
  part: NonNullable<LoadingFields['part']>,
  readFile: ReadFile | undefined,
  problems: Problem[],
): PartChoice {
  if (typeof part === 'string') return { by: 'series', series: part };
  const { list, files = [], fixture: f } = part;
  if (list) {
    const parts = list.map(({ value, number = '', maker = '', esl, esr, volts, tolerance }) => ({
      ...{ valuePf: value, partNumber: number, maker, eslNh: esl, esrOhm: esr, volts, tolerance },
    }));
    return { by: 'list', parts };
  }
  const read = files.flatMap((path, index) => {
    try {
      if (!readFile) throw new Error('files cannot be read here; name a series, or give parseSpec a readFile');
      const name = path.replace(/^.*[\\/]/, '');
      return [{ name, data: readTouchstone(readFile(path, TOUCHSTONE_LIMITS.fileBytes), name) }];
    } catch (error) {
      const field = `loading.part.files.${index}`;
      for (const problem of problemsOf(error))
        problems.push({ field, message: `${JSON.stringify(path)}: ${describeProblem({ ...problem, field: '' })}` });
      return [];
    }
  });
  const fixture = f && {
    permittivity: f.permittivity,
    heightMm: f.height,
    widthMm: f.width,
    lengthMm: f.length,
    copperMm: f.copper,
  };
  return { by: 'files', files: read, fixture };
}
