import { InputError, warning } from '../model/diagnostic.ts';
import { listOf } from '../support/numbers.ts';
import type { FileContent, ImportFormat } from './format.ts';
import { geojson } from './geojson.ts';
import { gml } from './gml.ts';
import { gnpyJson } from './gnpy-json.ts';
import { graphml } from './graphml.ts';
import { kml } from './kml.ts';
import { mapArchive } from './map-archive.ts';
import { net2plan } from './net2plan.ts';
import { nodeLink } from './node-link.ts';
import { ofdsJson } from './ofds.ts';
import { scenarioJson } from './json.ts';
import { sndlibNative } from './sndlib-native.ts';
import { sndlibXml } from './sndlib-xml.ts';
import { errorAt, type Source } from './source.ts';
import { csvTables, htmlTables, xlsxTables, xmlTables } from './tables/formats.ts';

/** The first format that recognises a file reads it. Binary formats go first: asking for their text is an error. */
const FORMATS: ImportFormat[] = [
  mapArchive,
  xlsxTables,
  kml,
  graphml,
  sndlibXml,
  net2plan,
  xmlTables,
  htmlTables,
  geojson,
  ofdsJson,
  gnpyJson,
  nodeLink,
  gml,
  scenarioJson,
  sndlibNative,
  csvTables,
];

async function readAs(format: ImportFormat, source: Source): Promise<FileContent[]> {
  try {
    return [await format.read(source)].flat();
  } catch (error) {
    if (!(error instanceof InputError) || !source.notes.length) throw error;
    // A wrongly guessed code page may be the real cause.
    throw new InputError([...error.diagnostics, ...source.notes.map((note) => warning(note))]);
  }
}

export async function readSource(source: Source): Promise<FileContent[]> {
  const format = FORMATS.find((candidate) => candidate.recognises(source));
  source.format = format?.name;
  if (format) return readAs(format, source);
  const names = FORMATS.map(({ name }) => name);
  throw errorAt({ file: source.name }, `the format is not known. Trunkline reads ${listOf(names, 20)} files.`);
}
