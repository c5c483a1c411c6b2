import { strToU8, zipSync } from 'fflate';
import { importScenario } from '../../../src-main/formats/import.ts';
import { fileOf } from '../support.ts';

/** One file's content, or several by their names. */
export function read(files, options = {}) {
  const named = typeof files === 'string' || files instanceof Uint8Array ? { 't.csv': files } : files;
  return importScenario(
    Object.entries(named).map(([name, content]) => fileOf(content, name)),
    options,
  );
}

/** The scenario without its notes, which tell how the file was laid out. */
export async function content(files, options = {}) {
  return { ...(await read(files, options)).scenario, notes: undefined };
}

/** A workbook laid out by hand after ECMA-376. A cell is a number, a text, null, or `{ xml }` for its attributes onward. */
export function workbook(sheets, { extra = '', state = {} } = {}) {
  const cell = (value, reference) => {
    if (value === null) return '';
    if (typeof value === 'string') return `<c r="${reference}" t="inlineStr"><is><t>${value}</t></is></c>`;
    return `<c r="${reference}" ${value.xml ?? `><v>${value}</v>`}</c>`;
  };
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((value, j) => cell(value, 'ABCDEFGH'[j] + (i + 1))).join('')}</row>`;
  const names = Object.keys(sheets);
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="r"><sheets>${names.map((name, i) => `<sheet name="${name}" state="${state[name] ?? 'visible'}" r:id="s${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="y" Type="a/styles" Target="styles.xml"/>${names.map((_, i) => `<Relationship Id="s${i}" Target="/xl/worksheets/${i}.xml"/>`).join('')}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/><numFmt numFmtId="165" formatCode="0.0 &quot;km&quot;"/></numFmts><cellXfs><xf/><xf numFmtId="16"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/${i}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData>${extra}</worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}

const xmlCells = (...cells) =>
  cells
    .map((cell) => `<Cell><Data ss:Type="${typeof cell === 'number' ? 'Number' : 'String'}">${cell}</Data></Cell>`)
    .join('');

/** Three links, of which the first two share a merged cell. */
export const XML_WORKBOOK = `<?xml version="1.0"?>
<?mso-application progid="Excel.Sheet"?>
<Workbook xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"><Worksheet ss:Name="Links"><Table>
<Row>${xmlCells('From', 'To', 'km', 'Capacity')}</Row>
<Row>${xmlCells('Győr', 'Pécs', 204.125, 16).replace('<Cell>', '<Cell ss:MergeDown="1">')}</Row>
<Row>${xmlCells('007', 121, 'STM-4').replace('<Cell>', '<Cell ss:Index="2">')}</Row>
<Row ss:Index="6">${xmlCells('007', '<B>Eger</B>', 130.25, 4)}</Row>
</Table></Worksheet></Workbook>`;

export const HTML_TABLE = `<html><head><style>td { color: red }</style></head><body><table border=1>
<tr><td colspan="4">Export of the links
<tr><th>From<th>To<th>km<th>Capacity
<tr><td rowspan="2"><a href="#">Győr</a></td><td>P&eacute;cs</td><td>204.1250</td><td>16</td></tr>
<!-- <tr><td>no link -->
<TR><TD>007<TD>121&nbsp;<TD>STM-4
<tr><td>007<td>Eger<td>130.25<td>4
</table></body></html>`;
