/** Text with LF line ends and plain spaces, from UTF-8, UTF-16 (with or without a byte-order mark) or Windows-1252. */
export function toText(source: string | Uint8Array): string {
  return (typeof source === 'string' ? source : decodeBytes(source))
    .replace(/\r+\n?/g, '\n')
    .replace(/[\ufeff\u200b]/g, '')
    .replace(/[\u00a0\u2007\u2009\u202f]/g, ' ');
}

/** Whether bytes are in no Unicode form, so that `toText` has to guess their code page. */
export const isLegacyText = (source: string | Uint8Array): boolean =>
  typeof source !== 'string' && decodeUnicode(source) === undefined;

/** Line by line where it must guess, so that one stray byte does not garble the rest of a UTF-8 file. */
function decodeBytes(bytes: Uint8Array): string {
  const whole = decodeUnicode(bytes);
  if (whole !== undefined) return whole;
  // Streaming avoids a shortcut in some Node versions that reads bytes 0x80 to 0x9f as Latin-1.
  const guessed = new TextDecoder('windows-1252').decode(bytes, { stream: true });
  return guessed.replace(/[^\r\n]+/g, (line, start) =>
    /[Â-ô]/.test(line) ? (decodeUtf8(bytes.subarray(start, start + line.length)) ?? line) : line,
  );
}

function decodeUnicode(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    return new TextDecoder('utf-16be').decode(bytes);
  }
  return decodeUtf8(bytes);
}

function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
