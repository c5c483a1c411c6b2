/** The forms that tables come in. What is in them is read later, with the tables of all other files at hand. */
import { LIMITS } from '../../model/limits.ts';
import type { ImportFormat } from '../format.ts';
import { xmlRoot } from '../xml.ts';
import { guessDelimiter, parseDelimited, refuseManyRows } from './delimited.ts';
import { rankKinds } from './headers.ts';
import { readHtmlTables, readXmlWorkbook } from './markup.ts';
import { hasContent } from './sheet.ts';
import { readWorkbook } from './workbook.ts';
import { readXls } from './xls.ts';

const startsWith = (bytes: Uint8Array, hex: string): boolean =>
  Buffer.from(bytes.subarray(0, 4)).toString('hex') === hex;
const [ZIP, COMPOUND_FILE] = ['504b0304', 'd0cf11e0'];

export const isArchive = (bytes: Uint8Array): boolean => startsWith(bytes, ZIP);

export const xlsxTables: ImportFormat = {
  name: 'Excel workbook',
  recognises: ({ bytes }) => isArchive(bytes) || startsWith(bytes, COMPOUND_FILE),
  read: (source) => ({ sheets: isArchive(source.bytes) ? readWorkbook(source) : readXls(source) }),
};

export const xmlTables: ImportFormat = {
  name: 'Excel 2003 XML',
  recognises: ({ text }) => xmlRoot(text) === 'workbook',
  read: (source) => ({ sheets: readXmlWorkbook(source) }),
};

export const htmlTables: ImportFormat = {
  name: 'HTML table',
  recognises: ({ text }) =>
    /^(html|head|meta|style|body|div|table)$/.test(xmlRoot(text) ?? '') && /<table[\s>]/i.test(text),
  read: (source) => ({ sheets: readHtmlTables(source) }),
};

/** A list of nodes may have one column, and so no delimiter. */
function hasLoneHeader(text: string): boolean {
  const lines = text.slice(0, 2000).split('\n', 10);
  return lines.some((header) => rankKinds([{ index: 0, header }]).some(({ complete }) => complete));
}

/** NumPy and MATLAB part the numbers of a matrix by spaces. Returns it with tabs. */
function spacedNumbers(text: string): string | undefined {
  const bare = text.replace(/^[#%].*/gm, '');
  if (/[^-+\d.e \n]/i.test(bare) || !/\d +[-+.\d]/.test(bare)) return undefined;
  return bare.replace(/^ +/gm, '').replace(/ +/g, '\t');
}

/** Claims any text with delimiters, so it goes last. */
export const csvTables: ImportFormat = {
  name: 'CSV',
  recognises: ({ text }) =>
    !/^\s*<[?!a-z][^\n]*>\s*\n\s*</i.test(text) &&
    (guessDelimiter(spacedNumbers(text) ?? text) !== undefined || hasLoneHeader(text)),
  read({ name: file, text }) {
    refuseManyRows(file, text, LIMITS.rows);
    const { rows, delimiter } = parseDelimited(file, spacedNumbers(text) ?? text);
    return {
      sheets: [{ file, delimiter, rows: rows.map((cells, i) => ({ number: i + 1, cells })).filter(hasContent) }],
    };
  },
};
