import { decimal } from '../support/format.js';

export type CsvCell = string | number | undefined;

/** RFC 4180. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function writeCsv(rows: readonly (readonly CsvCell[])[]): string {
  const cell = (value: CsvCell = '') => {
    if (typeof value === 'number') return decimal(value);
    const text = /^[=+\-@\t\r]/.test(value) ? `'${value}` : value;
    return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return rows.map((row) => `${row.map(cell).join(',')}\r\n`).join('');
}
