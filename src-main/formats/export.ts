/** The formats that a scenario can be written in, told by the ending of the file's name. */
import { buyList } from '../model/buy-list.ts';
import { InputError } from '../model/diagnostic.ts';
import type { PlanFile } from '../model/plan.ts';
import { currencyOf, type Scenario } from '../model/scenario.ts';
import { listOf } from '../support/numbers.ts';
import type { ExportFormat } from './format.ts';
import { geojsonWriter } from './geojson-writer.ts';
import { graphmlWriter } from './graphml-writer.ts';
import { buyTables } from './results/buy-tables.ts';
import { sndlibWriter } from './sndlib-writer.ts';
import { csvFile } from './tables/csv.ts';
import { scenarioTables } from './tables/scenario-tables.ts';
import { workbookFile, XLSX_TYPE } from './tables/workbook-writer.ts';

export function exportFormatOf(fileName: string): ExportFormat {
  const format = EXPORT_FORMATS.find(({ ending }) => fileName.toLowerCase().endsWith(ending));
  if (format) return format;
  const endings = EXPORT_FORMATS.map(({ ending }) => ending);
  throw new InputError(
    `Cannot tell the format of ${fileName} from its ending. Trunkline exports ${listOf(endings, 20)}.`,
  );
}

/** Each table follows its title in square brackets. */
export const csvExport: ExportFormat = {
  name: 'CSV',
  ending: '.csv',
  mediaType: 'text/csv; charset=utf-8',
  write(scenario, plan) {
    const tables = scenarioTables(scenario, plan).map(({ title, header, rows }) => [[`[${title}]`], header, ...rows]);
    return Buffer.from(csvFile(tables));
  },
};

function buySheets(scenario: Scenario, plan?: PlanFile): ReturnType<typeof buyTables> {
  return plan && scenario.existing ? buyTables(buyList(scenario, plan), currencyOf(scenario)) : [];
}

export const xlsxExport: ExportFormat = {
  name: 'Excel workbook',
  ending: '.xlsx',
  mediaType: XLSX_TYPE,
  write: (scenario, plan) =>
    workbookFile([...scenarioTables(scenario, plan), ...buySheets(scenario, plan)], 'Export as .csv instead.'),
};

export const EXPORT_FORMATS: ExportFormat[] = [xlsxExport, csvExport, graphmlWriter, geojsonWriter, sndlibWriter];
