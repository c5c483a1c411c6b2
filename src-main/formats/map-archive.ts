/** A zip archive of maps: a KMZ file, or shapefiles. Each layer is a draft of its own. */
import { parse } from 'node:path';
import { unzipSync } from 'fflate';
import { LIMITS } from '../model/limits.ts';
import { formatNumber, listOf } from '../support/numbers.ts';
import type { NetworkDraft } from './draft/draft.ts';
import type { FileContent, ImportFormat } from './format.ts';
import { linksNote, readKml } from './kml.ts';
import { isShp, readLayer } from './shapefile.ts';
import { errorAt, type Source } from './source.ts';
import { isArchive } from './tables/formats.ts';
import { unzip } from './tables/unzip.ts';

/** macOS adds a file of its own for each that it packs. */
const endingIn = (endings: string): RegExp => new RegExp(`^(?!__MACOSX|(.*/)?\\._).*\\.(${endings})$`, 'i');
const [MAPS, PARTS] = [endingIn('kml|shp'), endingIn('kml|shp|dbf|prj|cpg')];

function holdsMaps(bytes: Uint8Array): boolean {
  let found = false;
  try {
    unzipSync(bytes, { filter: ({ name }) => ((found ||= MAPS.test(name)), false) });
  } catch {
    // The list of contents is at the end, and an archive that lacks it is reported as damaged whatever it holds.
  }
  return found;
}

async function readArchive(source: Source): Promise<FileContent[]> {
  const file = source.name;
  if (isShp(source.bytes))
    throw errorAt(
      { file },
      'this is one part of a shapefile. Pack it with its .dbf and .prj into a zip file, and import that.',
    );
  const entries = unzip(file, source.bytes, PARTS);
  const layers = [...entries].filter(([name]) => MAPS.test(name)).sort(([p], [q]) => (p < q ? -1 : 1));
  if (layers.length > LIMITS.tables)
    throw errorAt({ file }, `there are more layers than the limit of ${formatNumber(LIMITS.tables)}.`);
  const [drafts, unused]: [NetworkDraft[], string[]] = [[], []];
  for (const [name, bytes] of layers) {
    if (name.endsWith('.kml')) {
      const inner = source.inner(name, bytes);
      const { map, name: title, links } = readKml(inner);
      const outside = links.filter((link) => !entries.has(link.toLowerCase()));
      source.notes.push(...inner.notes, ...(outside.length ? [`${inner.name}: ${linksNote(outside)}`] : []));
      if (!map.isEmpty) drafts.push(map.finishMap(title ?? parse(file).name));
      else if (!links.length) unused.push(name);
      continue;
    }
    const [dbf, prj, cpg] = ['dbf', 'prj', 'cpg'].map((ending) => entries.get(name.slice(0, -3) + ending));
    const { map, notes } = await readLayer(name, { shp: bytes, dbf, prj, cpg }, source);
    if (map.isEmpty) unused.push(name);
    else drafts[drafts.push(map.finishMap(parse(file).name)) - 1].notes.push(...notes);
  }
  if (!drafts.length) throw errorAt({ file }, 'the file has no points or lines.');
  if (unused.length) source.notes.push(`${file}: layers without points or lines are left out: ${listOf(unused)}.`);
  return drafts.map((draft) => ({ draft }));
}

export const mapArchive: ImportFormat = {
  name: 'KMZ or zipped shapefile',
  recognises: ({ bytes }) => isShp(bytes) || (isArchive(bytes) && holdsMaps(bytes)),
  read: readArchive,
};
