/** CSV and its relatives: text in, rows of text out. */
import Papa from 'papaparse';
import { LIMITS } from '../../model/limits.ts';
import { formatNumber } from '../../support/numbers.ts';
import { errorAt } from '../source.ts';

export interface Delimited {
  /** Empty rows are kept, so that an index plus one is the row that a spreadsheet shows. */
  rows: string[][];
  delimiter: string;
}

const DELIMITERS = ['\t', ';', '|', ','];
const SEP_LINE = /^"?sep=(.)"?[,;\t ]*\n/i;
const SAMPLE = { characters: 200_000, rows: 200 };
/** Papa Parse takes a quote for one only where it opens the field. */
const padding = (delimiter: string): RegExp => new RegExp(`(^|[${delimiter}]) +(?=")|"(?:[^"]|"")*"`, 'gm');

function split(text: string, delimiter: string, preview = 0): Papa.ParseResult<string[]> {
  const padded = DELIMITERS.includes(delimiter) && text.includes(' "');
  const tight = padded ? text.replace(padding(delimiter), (match, before?: string) => before ?? match) : text;
  return Papa.parse<string[]>(tight, { delimiter, newline: '\n', preview });
}

/**
 * The delimiter that cuts the most rows into several fields. A comma loses a tie, as it may be a decimal mark or part
 * of a name. Papa Parse's own guess asks for rows of equal length, which titles and stacked tables do not have.
 */
export function guessDelimiter(text: string): string | undefined {
  const stated = SEP_LINE.exec(text)?.[1];
  if (stated) return stated;
  const sample = text.slice(0, SAMPLE.characters);
  const scores = DELIMITERS.map((delimiter) => {
    const cut = split(sample, delimiter, SAMPLE.rows).data.filter((row) => row.length > 1).length;
    return delimiter === ',' ? 0.7 * cut : cut;
  });
  const best = Math.max(...scores);
  return best ? DELIMITERS[scores.indexOf(best)] : undefined;
}

function refuseMany(file: string, text: string, separator: string, most: number, what: string): void {
  if (text.length <= most) return;
  let count = 0;
  for (let at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + 1)) {
    if (++count > most) throw errorAt({ file }, `there are more ${what} than the limit of ${formatNumber(most)}.`);
  }
}

/** Even an empty row takes memory. */
export const refuseManyRows = (file: string, text: string, most: number): void =>
  refuseMany(file, text, '\n', most, 'rows');

/** `text` has "\n" for every line end. A sep= line is no row, as in Excel. */
export function parseDelimited(file: string, text: string, delimiter = guessDelimiter(text) ?? ','): Delimited {
  refuseMany(file, text, delimiter, LIMITS.cells, 'cells');
  const { data, errors } = split(text.replace(SEP_LINE, ''), delimiter);
  const unclosed = errors.find(({ type }) => type === 'Quotes');
  if (unclosed) {
    throw errorAt(
      { file: `${file}, row ${(unclosed.row ?? 0) + 1}` },
      'a cell opens with a quote but does not end with one. Put the whole cell in quotes, and double those inside it.',
    );
  }
  return { rows: data, delimiter };
}
