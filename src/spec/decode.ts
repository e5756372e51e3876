import { SpecError } from '../errors.js';
import { toText } from '../text.js';
import { LIMITS } from './limits.js';

/** A spec file's text. Refuses one that is too large, or is not text. */
export function decodeText(source: string | Uint8Array): string {
  if (source.length > LIMITS.fileBytes) {
    const message = `the file is over the limit of ${LIMITS.fileBytes / 1024} KiB; a spec is a few lines of YAML or JSON`;
    throw new SpecError([{ field: '', message }]);
  }
  const text = toText(source);
  if (text.includes('\0')) {
    throw new SpecError([{ field: '', message: 'the file is not text; save the spec as UTF-8 YAML or JSON' }]);
  }
  return text;
}
