/** The formats that a scenario can be written in, told by the ending of the file's name. */
import { InputError } from '../model/diagnostic.ts';
import { listOf } from '../model/numbers.ts';
import type { ExportFormat } from './format.ts';
import { csvExport, xlsxExport } from './tables/write.ts';
import { geojsonWriter } from './geojson-writer.ts';
import { graphmlWriter } from './graphml-writer.ts';
import { sndlibWriter } from './sndlib-writer.ts';

export const EXPORT_FORMATS: ExportFormat[] = [xlsxExport, csvExport, graphmlWriter, geojsonWriter, sndlibWriter];

export function exportFormatOf(fileName: string): ExportFormat {
  const format = EXPORT_FORMATS.find(({ ending }) => fileName.toLowerCase().endsWith(ending));
  if (format) return format;
  const endings = EXPORT_FORMATS.map(({ ending }) => ending);
  throw new InputError(
    `Cannot tell the format of ${fileName} from its ending. Trunkline exports ${listOf(endings, 20)}.`,
  );
}
