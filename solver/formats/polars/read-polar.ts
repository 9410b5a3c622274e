import { InputError } from '../../errors.ts';
import { readCsvPolar } from './read-csv.ts';
import { readJsonPolar } from './read-json.ts';
import { isXfoilPolar, readXfoilPolar } from './read-xfoil.ts';
import type { ReferencePolar } from './reference-polar.ts';

/** Reads an XFOIL, XFLR5, CSV or Boltzfoil JSON polar, told apart by content. One file may hold several conditions. */
export function readPolars(text: string, fileName: string): ReferencePolar[] {
  try {
    if (text.trimStart().startsWith('{')) return readJsonPolar(text);
    const lines = text.split(/\r*\n|\r/);
    const name = fileName.replace(/^.*[\\/]/, '');
    return isXfoilPolar(lines) ? readXfoilPolar(lines, name) : readCsvPolar(lines, name);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`Cannot read the polar in ${fileName}. ${error.message}`, { cause: error });
  }
}
