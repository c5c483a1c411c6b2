/** Each parser: well-formed samples, how to change them, and a reading that also checks its own result. */
import { readdirSync, readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { expect } from 'vitest';
import { exportFormatOf } from '../../src-main/formats/export.ts';
import { importScenario } from '../../src-main/formats/import.ts';
import { parseJson } from '../../src-main/formats/json.ts';
import { previewImport } from '../../src-main/formats/preview.ts';
import { readStudies } from '../../src-main/formats/queue-models.ts';
import { readTrace } from '../../src-main/formats/trace/trace.ts';
import { applyEdit } from '../../src-main/editing/apply.ts';
import { parseLocationFile } from '../../src-main/model/location.ts';
import { parsePlan } from '../../src-main/model/parse-plan.ts';
import { parseScenario } from '../../src-main/model/parse-scenario.ts';
import { unknownFieldWarnings } from '../../src-main/model/queues/parse.ts';
import { pick } from '../../src-main/support/random.ts';
import { scenarioWarnings } from '../../src-main/model/scenario-warnings.ts';
import { readValues } from '../../src-main/model/written-numbers.ts';
import { findInput, withValue } from '../../src-main/model/sweeps/inputs.ts';
import { readSweepValues } from '../../src-main/model/sweeps/values.ts';
import { checkPlan } from '../../src-main/planning/check-plan.ts';
import { pastedBlock } from '../../src-renderer/components/grid/clipboard.ts';
import { readList, readMatrix } from '../../src-renderer/lab/forms/number-text.ts';
import { linkTable, nodeTable, userTable } from '../../src-renderer/network/tables/scenario-tables.ts';
import { NetworkView } from '../../src-renderer/state/network-view.ts';
import { demandTable } from '../../src-renderer/traffic/demand-table.ts';
import { fileOf } from '../formats/support.ts';
import { HTML_TABLE, workbook, XML_WORKBOOK } from '../formats/tables/support.ts';
import { readRepoText, triangle } from '../support/documents.ts';
import {
  mutatedArchive,
  mutatedBytes,
  mutatedJson,
  mutatedRecords,
  mutatedText,
  mutatedWorkbook,
} from './mutations.ts';

const small = JSON.parse(readRepoText('examples/small-1.json'));
const { scenario } = triangle();
const fixture = (name) => readRepoText(`test/fixtures/${name}`);
const example = (name) => readRepoText(`examples/${name}`);
const exported = async (ending) => Buffer.from(await exportFormatOf(`a${ending}`).write(scenario));
const exportedText = async (ending) => String(await exported(ending));
const allFinite = (numbers) => expect([...numbers].filter((value) => !Number.isFinite(value))).toEqual([]);

/** What is imported must still be a scenario once it has been saved as JSON. */
async function imported(content, random) {
  const [files, options] = [[fileOf(content, 'input')], random() < 0.2 ? { into: scenario } : {}];
  if (random() < 0.2) return void (await previewImport(files, options));
  const saved = JSON.stringify((await importScenario(files, options)).scenario);
  expect(() => scenarioWarnings(parseScenario(JSON.parse(saved)))).not.toThrow();
}

const importer = (mutate, ...samples) => ({ mutate, samples, read: imported });
const text = (read, ...samples) => ({ mutate: mutatedText, samples, read });
const json = (read, ...samples) => ({ mutate: mutatedJson, samples, read });

function pasted(content, random) {
  const table = pick(random, [nodeTable, linkTable, userTable, demandTable])(new NetworkView(scenario, null));
  const rowsOn = [...Array(table.rowCount).keys()].slice(pick(random, [0, 1, 9]));
  const columnsOn = table.columns.filter(({ hidden }) => !hidden).slice(pick(random, [0, 0, 1, 2]));
  const target = { rows: rowsOn.slice(0, 1), columns: columnsOn.slice(0, 1), rowsOn, columnsOn };
  const edited = applyEdit(scenario, table.write(pastedBlock(table, target, content)));
  expect(() => parseScenario(JSON.parse(JSON.stringify(edited.scenario ?? edited)))).not.toThrow();
}

function swept(content) {
  const [path, values = ''] = content.split('=');
  const input = findInput(small, path);
  for (const value of readSweepValues(input, values)) if (input.keys.length) withValue(small, input.keys, value);
}

const links = [
  ['From', 'To', 'km', 'Capacity'],
  ['A', 'B', 12.5, 'STM-16'],
  [null, 'C', { xml: 's="2"><v>7</v>' }, 4],
];
const merged = '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>';
const tables = readdirSync(new URL('../../examples/files', import.meta.url)).filter((name) => name.endsWith('.csv'));
const fixtureBytes = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
const operators = (pattern) =>
  readdirSync(new URL('../fixtures/imports', import.meta.url))
    .filter((name) => pattern.test(name))
    .map((name) => fixture(`imports/${name}`));
const queues = readdirSync(new URL('../../examples/queues', import.meta.url));

export const TARGETS = {
  'SNDlib native': importer(mutatedText, fixture('ring.sndlib.txt'), await exportedText('.txt')),
  'SNDlib XML': importer(mutatedText, fixture('graphs/sndlib.xml')),
  GML: importer(mutatedText, fixture('graphs/zoo.gml')),
  GraphML: importer(mutatedText, fixture('graphs/zoo.graphml'), await exportedText('.graphml')),
  GeoJSON: importer(mutatedJson, fixture('graphs/map.geojson'), await exportedText('.geojson')),
  KML: importer(mutatedText, fixture('maps/routes.kml')),
  'KMZ and shapefile': importer(
    mutatedArchive,
    readFileSync(new URL('../fixtures/maps/utm-layers.zip', import.meta.url)),
    zipSync({ 'doc.kml': Buffer.from(fixture('maps/routes.kml')) }),
  ),
  OFDS: importer(mutatedJson, fixture('maps/ofds.json')),
  'GNPy JSON': importer(mutatedJson, fixture('maps/gnpy.json')),
  'WKT and OFDS tables': importer(
    mutatedText,
    fixture('maps/wkt.csv'),
    'Name;geom\nA;"SRID=3857;POINT(5000 0)"\nB;POINT(1 2)\n',
    'spans/0/start,spans/0/end,spans/0/route/coordinates\nP,Q,"6,0;7,0"\n',
  ),
  'node-link JSON': importer(mutatedJson, fixture('graphs/node-link.json')),
  Net2Plan: importer(mutatedText, fixture('graphs/layers.n2p')),
  CSV: importer(mutatedText, await exportedText('.csv'), ...tables.map((name) => example(`files/${name}`))),
  xlsx: importer(mutatedWorkbook, await exported('.xlsx'), workbook({ Links: links }, { extra: merged })),
  xls: importer(mutatedRecords, fixtureBytes('workbook.xls')),
  'Excel 2003 XML': importer(mutatedText, XML_WORKBOOK),
  'HTML table': importer(mutatedText, HTML_TABLE),
  "operators' tables": importer(mutatedText, ...operators(/\.csv$/)),
  "operators' graphs": importer(mutatedText, ...operators(/\.(n2p|gml|graphml)$/)),
  'adjacency JSON': importer(mutatedJson, ...operators(/-a\.json$/)),
  encodings: importer(
    mutatedBytes,
    ...['utf8', 'utf16le', 'latin1'].map((encoding) => Buffer.from('From;To;km\nZürich;Genève;1,5\n', encoding)),
  ),
  scenario: importer(mutatedJson, JSON.stringify(scenario), JSON.stringify(small)),
  plan: json((content) => checkPlan(small, parsePlan(parseJson(content))), fixture('small-1.plan.json')),
  location: json((content) => parseLocationFile(parseJson(content)), example('files/location.json')),
  'queue model': json(
    (content) => readStudies(fileOf(content, 'input')).forEach(({ model }) => unknownFieldWarnings(model)),
    ...queues.map((name) => example(`queues/${name}`)),
  ),
  trace: text(
    (content, random) => {
      const options = pick(random, [{}, {}, { gaps: true }, { column: '2' }, { decimal: 'comma' }]);
      allFinite(readTrace(fileOf(content, 'input'), options).gaps);
    },
    example('traces/calls.csv').split('\n', 12).join('\n'),
    '# time size\n0.5 10\n1.25 12\n2e1 9\n',
    'Date;Time\n13/02/2024;23:59:58,5\n14/02/2024;00:00:01\n14/02/2024;1:02:03 PM\n',
    '2024-03-01T09:30:00Z\n2024-03-01T10:30:00.25+01:00\n',
    '1,5\n2,25\n7\n',
  ),
  'pasted rows': text(
    pasted,
    'Id\tA\tB\tLength (km)\tCapacity\nL9\tA\tC\t12,5\tSTM-16\nL8\tB\tC\t3\tunlimited\n',
    'D\tDelta\t19.1\t47.5\nE\t"Ep silon"\t20\t46\n',
    `From;To;Count\n${scenario.users[0].id};${scenario.users[1].id};3\n`,
    'U7\tA\tSTM-1\t2',
    '12',
  ),
  'pasted matrix': text(
    (content, random) => allFinite(pick(random, [readMatrix, readList])(content).flat()),
    '-1\t1\n0,5\t-0,5\n',
    'Q = [-1 1; ...\n 1/3 -1/3]',
    'array([[1., 2.], [3e-2, 4.]])',
    '1.0e+03 *\n 1.5 2\n 3 4\n',
    '1;2\n3;4',
  ),
  'sweep path and values': text(
    swept,
    'cost.perKm=100, 300;900',
    'rates["STM-1"].g1=1 2',
    'demands.*.mbps=1,2',
    'links[0].vc4=4,unlimited',
    'design.allocation=peak effective',
    'traffic=50%,2',
  ),
  'value list': text((content) => allFinite(readValues(content, 50)), '10, 20;5e1 0.5'),
};
