import { listOf } from '../model/numbers.ts';
import type { FileContent, ImportFormat } from './format.ts';
import { scenarioJson } from './scenario-json.ts';
import { sndlibNative } from './sndlib-native.ts';
import { errorAt, type Source } from './source.ts';

/** The first format that recognises a file reads it. Binary formats go first: asking for their text is an error. */
const FORMATS: ImportFormat[] = [scenarioJson, sndlibNative];

export function readSource(source: Source): FileContent {
  const format = FORMATS.find((candidate) => candidate.recognises(source));
  if (format) return format.read(source);
  const names = FORMATS.map(({ name }) => name);
  throw errorAt({ file: source.name }, `the format is not known. Trunkline reads ${listOf(names, 20)} files.`);
}
