/** One layer of an ESRI shapefile: its shapes (.shp), their fields (.dbf and .cpg) and their projection (.prj). */
import iconv from 'iconv-lite';
import { LIMITS } from '../model/limits.ts';
import { formatNumber } from '../support/numbers.ts';
import { MapBuilder } from './maps/features.ts';
import { projectionFrom, systemName } from './maps/projection.ts';
import { errorAt, type Source } from './source.ts';

export type LayerFiles = { shp: Buffer } & Partial<Record<'dbf' | 'prj' | 'cpg', Buffer>>;

const SHP_HEADER_BYTES = 100;
const DBF_HEADER_BYTES = 32;

export const isShp = (bytes: Uint8Array): boolean => Buffer.from(bytes.subarray(0, 4)).toString('hex') === '0000270a';

/** A .cpg file says "UTF-8", "1250", "ANSI 1250" or "88592". Without one, the code page is guessed as for any text. */
function codePageOf(cpg: Buffer | undefined, records: Buffer, source: Source): string {
  const stated = cpg
    ?.toString('latin1', 0, 40)
    .trim()
    .replace(/^(ANSI|OEM) */i, '')
    .replace(/^8859-?/, 'iso-8859-');
  if (stated && iconv.encodingExists(stated)) return stated;
  if (records.every((byte) => byte < 128)) return 'utf-8';
  const text = source.inner('its table', Buffer.from(records.toString('latin1').replace(/[\0 ]+/g, ' '), 'latin1'));
  void text.text;
  source.notes.push(...text.notes);
  source.codePage ??= text.codePage;
  return text.codePage ?? 'utf-8';
}

/** dBASE III. A record that is marked as deleted is null. The library's reader knows neither those nor DOS code pages. */
function readDbf(file: string, { dbf, cpg }: LayerFiles, source: Source): ([string, unknown][] | null)[] | undefined {
  if (!dbf) return undefined;
  const damaged = errorAt({ file }, 'its table (.dbf) is damaged or incomplete. Save the layer again.');
  if (dbf.length < DBF_HEADER_BYTES) throw damaged;
  const [count, start, size] = [dbf.readUInt32LE(4), dbf.readUInt16LE(8), dbf.readUInt16LE(10)];
  if (!size || start + count * size > dbf.length) throw damaged;
  const codePage = codePageOf(cpg, dbf.subarray(start, start + count * size), source);
  const textAt = (at: number, length: number): string =>
    iconv
      .decode(dbf.subarray(at, at + length), codePage)
      .split('\0', 1)[0]
      .trim();
  const fields: { name: string; offset: number; length: number }[] = [];
  for (let [at, offset] = [DBF_HEADER_BYTES, 1]; at + 32 <= start && dbf[at] !== 0x0d; at += 32) {
    fields.push({ name: textAt(at, 11), offset, length: dbf[at + 16] });
    if ((offset += dbf[at + 16]) > size) throw damaged;
  }
  if (count > LIMITS.links || count * fields.length > LIMITS.cells) {
    const limits = `${formatNumber(LIMITS.links)} records or ${formatNumber(LIMITS.cells)} cells`;
    throw errorAt({ file }, `its table is larger than the limit of ${limits}.`);
  }
  return Array.from({ length: count }, (_, i) => {
    const at = start + i * size;
    if (dbf[at] === 0x2a) return null;
    // Asterisks fill a number that is missing.
    return fields.map(({ name, offset, length }) => [name, textAt(at + offset, length).replace(/^\*+$/, '')]);
  });
}

async function readShp(file: string, shp: Buffer): Promise<unknown[]> {
  const { parseShp } = await import('shpjs');
  try {
    // The library passes over a missing end in silence.
    const length = 2 * shp.readInt32BE(24);
    if (isShp(shp) && length >= SHP_HEADER_BYTES && length <= shp.length) return parseShp(shp.subarray(0, length));
  } catch {
    // Whatever it stumbles over, the remedy is the same.
  }
  throw errorAt({ file }, 'its shapes (.shp) are damaged, incomplete or of an unknown type. Save the layer again.');
}

/** `source` is the archive. */
export async function readLayer(
  name: string,
  files: LayerFiles,
  source: Source,
): Promise<{ map: MapBuilder; notes: string[] }> {
  const file = `${source.name}, ${name}`;
  const [shapes, records] = [await readShp(file, files.shp), readDbf(file, files, source)];
  if (records && records.length !== shapes.length) {
    const counts = `${formatNumber(shapes.length)} shapes but ${formatNumber(records.length)} records`;
    throw errorAt({ file }, `the layer has ${counts}. Save it again.`);
  }
  const system = files.prj?.toString('utf8', 0, 20_000).trim();
  const project = system ? await projectionFrom(system, { file }) : undefined;
  const map = new MapBuilder(file);
  shapes.forEach((geometry, i) => {
    const properties = records ? records[i] : [];
    if (properties)
      map.add({ subject: `shape ${i + 1}`, properties, geometry: geometry ?? [], place: { file } }, project);
  });
  const notes = [
    !system && 'The layer has no .prj file, so its coordinates are taken as WGS 84.',
    system && project && `Coordinates are converted from ${systemName(system)}.`,
    !records && 'The layer has no .dbf file, and so no names.',
  ];
  return { map, notes: notes.flatMap((note) => note || []) };
}
