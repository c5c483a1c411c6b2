/** The entries of a menu that download a report, of one plan or of a comparison. */
import { FileCode, FileSpreadsheet, FileText, Image, Map } from '@lucide/svelte';
import { fileNameOf } from '../../src-main/support/file-names.ts';
import { api, saveFile } from '../state/api.ts';
import type { MenuItem } from './Menu.svelte';

/** Pixels for each of the SVG's, which is enough for print. */
const PNG_ZOOM = 2;

/** The picture is loaded from its route, as the page may show no other. */
async function savePng(path: string, name: string): Promise<void> {
  const picture = Object.assign(document.createElement('img'), { src: `/api/${path}` });
  await picture.decode();
  const canvas = new OffscreenCanvas(PNG_ZOOM * picture.width, PNG_ZOOM * picture.height);
  canvas.getContext('2d')?.drawImage(picture, 0, 0, canvas.width, canvas.height);
  saveFile(fileNameOf(name, '.map.png'), await canvas.convertToBlob());
}

export interface ReportSource {
  name: string;
  /** The route of a format's file. */
  pathOf(ending: string): string;
  /** Why there is no report now. */
  obstacle?: string;
}

function itemOf(
  { obstacle }: Pick<ReportSource, 'obstacle'>,
  label: string,
  detail: string,
  icon: MenuItem['icon'],
  run: () => Promise<void>,
): MenuItem {
  return { label, icon, detail: obstacle ?? detail, disabled: obstacle !== undefined, run };
}

/** The report alone, without its map. */
export function documentItems(source: Omit<ReportSource, 'name'>, { workbook = true } = {}): MenuItem[] {
  const file = (ending: string) => () => api.download(source.pathOf(ending));
  return [
    itemOf(source, 'Report as PDF', 'To print or send', FileText, file('pdf')),
    itemOf(source, 'Report as web page', 'One HTML file that needs nothing else', FileCode, file('html')),
    ...(workbook
      ? [itemOf(source, 'Report as workbook', 'Every row of its tables, for Excel', FileSpreadsheet, file('xlsx'))]
      : []),
  ];
}

export function reportItems(source: ReportSource): MenuItem[] {
  const { name, pathOf } = source;
  return [
    ...documentItems(source),
    itemOf(source, 'Map as SVG', 'For drawing programs', Map, () => api.download(pathOf('svg'))),
    itemOf(source, 'Map as PNG', 'For slides', Image, () => savePng(pathOf('svg'), name)),
  ];
}
