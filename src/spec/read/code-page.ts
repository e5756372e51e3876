import type { Problem } from '../../support/errors.js';
import { isRecord } from '../schema/fields.js';
import { quote } from './nearest.js';

export const SAVE_AS_UTF8 = 'save the file as UTF-8';

/** The keys whose text goes into the output unchecked. A wrong character in any other is refused. */
const FREE_TEXT = /(^|\.)(name|material|source|notes|estimated|laminates|number|maker)(\.\d+)?$/i;

/** A lost character, UTF-8 read as Windows-1252, or a word of another script read so. */
const GARBLED = /\ufffd|[ÂÃÐÑÎÏ][\u0080-\u00bfŒœŠšŸŽžƒˆ˜€‚„…†‡‰‹›]|[\u00a1-\u00ff]{4}/;

/** Text that may not be what was typed. `guessed` says that the file was no Unicode, and was read as Windows-1252. */
export function doubtfulText(data: unknown, guessed: boolean, field = ''): Problem[] {
  if (isRecord(data) || Array.isArray(data))
    return Object.entries(data).flatMap(([key, item]) => doubtfulText(item, guessed, field ? `${field}.${key}` : key));
  if (typeof data !== 'string' || !FREE_TEXT.test(field) || !(guessed ? /[^ -~]/ : GARBLED).test(data)) return [];
  const message = guessed
    ? `was read as ${quote(data)}, taking the file's code page for Windows-1252; if that is not what you typed, ${SAVE_AS_UTF8}`
    : `${quote(data)} looks like text from another code page; if it is, type it again and ${SAVE_AS_UTF8}`;
  return [{ field, message }];
}
