/** Tables that are layers of a map: those with a column of well-known text (WKT), and those of the Open Fibre Data Standard. */
import { basename } from 'node:path';
import { MBPS_PER_VC4 } from '../../model/capacity.ts';
import { listOf } from '../../support/numbers.ts';
import type { NetworkDraft } from '../draft/draft.ts';
import { errorAt, type Place } from '../source.ts';
import type { TableChoice } from '../tables/choices.ts';
import { namesCustomers } from '../tables/evidence.ts';
import { unitIn } from '../tables/headers.ts';
import { KINDS } from '../tables/kinds.ts';
import { cellText, columnLetter, fold, type Row, type Sheet } from '../tables/sheet.ts';
import { MapBuilder, type Projection } from './features.ts';
import { projectionFrom } from './projection.ts';

const WKT =
  /^(?:SRID=(\d+);)? ?(?:(?:MULTI)?(?:POINT|LINESTRING)|GEOMETRYCOLLECTION) ?(?:Z?M?) ?\([( A-Z]{0,40}([-+\d.e]+) ([-+\d.e]+)/i;
const OFDS_LAYER = /^(nodes\/0\/(name|location)|spans\/0\/(start|route))/;
/** Of the standard's other tables, which hold nothing that a design needs. */
const OFDS_OTHER = /^((nodes|spans|phases|organisations|contracts|links)\/0\/|crs\/)/;
/** A workbook cuts a longer text short. */
const MAX_CELL_CHARACTERS = 32_767;
/** Titles may stand above the header, and the first rows may lack a geometry. */
const MAX_ROWS_SEARCHED = 30;

interface Layer {
  sheet: Sheet;
  header: Row;
  /** Of each column, as a property. */
  names: string[];
  /** The column of the geometry; -1 if there is none. */
  column: number;
  isOfds: boolean;
  ofPoints: boolean;
}

const labelOf = ({ file, name }: Sheet): string => (name ? `${file}, sheet ${name}` : file);
const textsOf = ({ cells }: Row): string[] => Array.from(cells, cellText);

function ofdsLayer(sheet: Sheet): Layer | undefined {
  const header = sheet.rows.slice(0, 3).find((row) => textsOf(row).some((text) => OFDS_LAYER.test(text)));
  if (!header) return undefined;
  const texts = textsOf(header);
  const names = texts.map((text) => /^(?:nodes|spans)\/0\/(\w+)(?:\/coordinates)?$/.exec(text)?.[1] ?? '');
  const column = names.findIndex((name) => name === 'location' || name === 'route');
  return { sheet, header, names, column, isOfds: true, ofPoints: texts.some((text) => text.startsWith('nodes/')) };
}

/** Headers that other tables are known by, in whatever language, under the names that maps know. */
function propertyName(header: string, ofPoints: boolean): string {
  const known = ofPoints ? { id: 'id', name: 'name' } : { id: 'id', a: 'from', b: 'to', km: 'length', ring: 'ring' };
  const { fields } = KINDS[ofPoints ? 'nodes' : 'links'];
  const ranked = Object.entries(known).flatMap(([key, name]) => {
    const rank = fields.find((field) => field.key === key)?.headers.get(fold(header));
    return rank === undefined || (key === 'id' && rank > 0) || fold(header) === 'km' ? [] : { name, rank };
  });
  return ranked.sort((p, q) => p.rank - q.rank).at(0)?.name ?? header;
}

const CAPACITY = KINDS.links.fields.filter(({ key }) => key === 'vc4')[0];
const capacityRank = (header: string): number =>
  unitIn(header, CAPACITY).unit ? -1 : (CAPACITY.headers.get(fold(header)) ?? -1);

/** In a table of links, a plain number is a count of VC-4 or, under a header of speed, Mbit/s. From 155 on it is in doubt. */
function capacityName(header: string, text: string): string | undefined {
  const rank = capacityRank(header);
  if (rank < 0) return undefined;
  if (!/^[\d.]+$/.test(text)) return 'capacity';
  return rank > 1 ? 'mbps' : !rank || Number(text) < MBPS_PER_VC4 ? 'vc4' : undefined;
}

function wktLayer(sheet: Sheet): Layer | undefined {
  const top = sheet.rows.slice(0, MAX_ROWS_SEARCHED);
  const at = top.findIndex((row) => textsOf(row).some((text) => WKT.test(text)));
  if (at < 1) return undefined;
  const column = textsOf(top[at]).findIndex((text) => WKT.test(text));
  const above = top.slice(0, at).filter(({ cells }) => /^(?!.*EMPTY$)\p{L}/iu.test(cellText(cells[column])));
  const widest = Math.max(...above.map((row) => textsOf(row).filter(Boolean).length));
  const header = above.find((row) => textsOf(row).filter(Boolean).length === widest);
  const [shape = '', system, x, y] = WKT.exec(cellText(top[at].cells[column])) ?? [];
  if (!header) return undefined;
  if (!system && (Math.abs(Number(x)) > 360 || Math.abs(Number(y)) > 90)) {
    sheet.warning ??= `column ${columnLetter(column)} is drawn on a grid that it does not name, and gives no positions or lengths. Save the layer in WGS 84 (EPSG:4326)`;
    return undefined;
  }
  // The lines of a table of traffic are no fibre.
  if (textsOf(header).some((text) => /^(traffic|demand)/i.test(text))) return undefined;
  const ofPoints = /POINT/i.test(shape);
  if (!ofPoints && textsOf(header).some(namesCustomers) && textsOf(header).some((text) => capacityRank(text) >= 0))
    return undefined;
  const names = textsOf(header).map((text) => propertyName(text, ofPoints));
  return { sheet, header, names, column, isOfds: false, ofPoints };
}

/** What is left of a line whose cell was cut short, without its last, broken point. */
function mended(text: string): string {
  if (text.length !== MAX_CELL_CHARACTERS || text.endsWith(')')) return text;
  const kept = text.slice(0, text.lastIndexOf(text.includes('(') ? ',' : ';'));
  return kept + ')'.repeat(Math.max(0, kept.split('(').length - kept.split(')').length));
}

async function addLayer({ sheet, header, names, column, isOfds, ofPoints }: Layer, map: MapBuilder): Promise<number> {
  const { wktToGeoJSON } = await import('betterknown');
  const projections = new Map<string | undefined, Projection | undefined>([[undefined, undefined]]);
  const geometryOf = (text: string, place: Place): unknown => {
    if (!text) return ofPoints ? null : [];
    // The standard's first versions write a point as "x;y", and a line as "x,y;x,y".
    if (isOfds && /^[-\d]/.test(text)) {
      if (ofPoints) return { type: 'Point', coordinates: text.split(/[;,]/) };
      return { type: 'LineString', coordinates: text.split(';').map((pair) => pair.split(',')) };
    }
    try {
      return wktToGeoJSON(text.replace(/^SRID=\d+;/i, '')) ?? [];
    } catch {
      const shown = `"${text.slice(0, 40)}${text.length > 40 ? '…' : ''}"`;
      throw errorAt(
        place,
        `column ${columnLetter(column)}: ${shown} is not well-known text such as LINESTRING (14.1 50.2, 14.6 50.3).`,
      );
    }
  };
  const hasEnds = !isOfds && names.includes('from') && names.includes('to');
  let cutShort = 0;
  for (const row of sheet.rows.filter(({ number }) => number > header.number)) {
    const place = { file: `${labelOf(sheet)}, row ${row.number}` };
    const texts = textsOf(row);
    const text = mended(texts[column] ?? '');
    if (text !== (texts[column] ?? '')) cutShort++;
    const system = WKT.exec(text)?.[1];
    if (!projections.has(system)) projections.set(system, await projectionFrom(`EPSG:${system}`, place));
    // Of two columns with one meaning, the first counts.
    const properties = names
      .flatMap((name, i): [string, unknown][] =>
        name && i !== column ? [[(hasEnds && capacityName(name, texts[i] ?? '')) || name, texts[i]]] : [],
      )
      .reverse();
    const feature = { subject: ofPoints ? 'the point' : 'the line', geometry: geometryOf(text, place), place };
    map.add({ ...feature, properties, isOfds }, projections.get(system));
  }
  return cutShort;
}

/** The standard's table of networks has the name. */
function networkName(sheets: Sheet[]): string | undefined {
  const [header, first] = sheets.find(({ rows }) => rows.length === 2 && textsOf(rows[0]).includes('name'))?.rows ?? [];
  return (header && textsOf(first)[textsOf(header).indexOf('name')]) || undefined;
}

/** Reads the sheets that are layers of a map, and leaves the rest. A sheet whose kind or columns are chosen is a table. */
export async function takeMaps(
  all: Sheet[],
  choices: TableChoice[] = [],
): Promise<{ sheets: Sheet[]; maps: NetworkDraft[] }> {
  const isChosen = (sheet: Sheet): boolean =>
    choices.some(
      ({ table }) => !table || [labelOf(sheet), sheet.name, sheet.file, basename(sheet.file)].includes(table),
    );
  const layers = all.flatMap((sheet) =>
    sheet.hidden || isChosen(sheet) ? [] : (ofdsLayer(sheet) ?? wktLayer(sheet) ?? []),
  );
  const taken = new Set(layers.map(({ sheet }) => sheet));
  const ofdsFiles = new Set(layers.flatMap(({ sheet, isOfds }) => (isOfds ? sheet.file : [])));
  const isOther = ({ file, rows }: Sheet): boolean =>
    rows.length ? ofdsFiles.size > 0 && textsOf(rows[0]).some((text) => OFDS_OTHER.test(text)) : ofdsFiles.has(file);
  const others = all.filter((sheet) => !taken.has(sheet) && isOther(sheet));
  const maps: NetworkDraft[] = [];
  for (const own of Map.groupBy(layers, ({ sheet }) => sheet.file).values()) {
    const map = new MapBuilder(own[0].sheet.file);
    let cutShort = 0;
    for (const layer of own) cutShort += await addLayer(layer, map);
    const draft = map.finishMap(own[0].isOfds ? networkName(others) : undefined);
    if (cutShort) draft.notes.push(`Lines that were too long for a cell have lost their last points: ${cutShort}.`);
    maps.push(draft);
  }
  const unread = others.filter(({ rows }) => rows.length).map(({ file, name }) => name ?? basename(file));
  if (unread.length)
    maps[0].notes.push(`These OFDS tables have no nodes or spans, and are not used: ${listOf(unread)}.`);
  for (const sheet of others) taken.add(sheet);
  return { sheets: all.filter((sheet) => !taken.has(sheet)), maps };
}
