import { SpecError } from '../../support/errors.js';
import { toText } from '../../support/text.js';
import { LIMITS } from '../input-limits.js';

const refusal = (message: string, field = '') => new SpecError([{ field, message }]);

/** A spec file's text. Refuses one that is too large, or is not text. */
export function decodeText(source: string | Uint8Array): string {
  if (source.length > LIMITS.fileBytes)
    throw refusal(
      `the file is over the limit of ${LIMITS.fileBytes / 1024} KiB; a spec is a few lines of YAML or JSON`,
    );
  const text = toText(source);
  if (text.includes('\0')) throw refusal('the file is not text; save the spec as UTF-8 YAML or JSON');
  return text;
}

const kindOf = (value: unknown) => Object.prototype.toString.call(value).slice(8, -1);

/** Whatever a program passes as a spec, as text or bytes. A plain object becomes JSON, so that it meets the same checks. */
export function toSource(given: unknown): string | Uint8Array {
  if (typeof given === 'string') return given;
  if (ArrayBuffer.isView(given)) return new Uint8Array(given.buffer, given.byteOffset, given.byteLength);
  if (kindOf(given) === 'ArrayBuffer') return new Uint8Array(given as ArrayBuffer);
  if (kindOf(given) !== 'Object')
    throw refusal(
      `a spec is text, bytes or a plain object of keys, not ${kindOf(given).toLowerCase()}; pass one of those`,
    );
  let values = 0;
  const toData = (value: unknown, path: readonly string[]): unknown => {
    if (path.length > LIMITS.nesting || ++values > LIMITS.fileBytes)
      throw refusal('is too large, too deep, or holds itself; a spec is a few keys of plain data', path[0]);
    if (value === null || value === undefined) return null;
    // As text, since JSON would turn NaN into null, which means the default.
    if (['string', 'number', 'boolean', 'bigint'].includes(typeof value)) return String(value);
    if (Array.isArray(value)) return value.map((item, index) => toData(item, [...path, String(index)]));
    if (kindOf(value) !== 'Object')
      throw refusal(`cannot be a ${kindOf(value).toLowerCase()}; give text, a number, a list or keys`, path.join('.'));
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    return Object.fromEntries(entries.map(([key, item]) => [key, toData(item, [...path, key])]));
  };
  return JSON.stringify(toData(given, []));
}
