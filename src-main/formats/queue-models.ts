/** Reads a file of one queue model, or a list of them, as studies. */
import { InputError } from '../model/diagnostic.ts';
import { parseQueueModel } from '../model/queues/parse.ts';
import type { Study } from '../model/studies/study.ts';
import { errorAt, Source, withinFile, type InputFile } from './source.ts';

const MAX_MODELS = 200;

/** Throws an InputError if any model is invalid. What had to be assumed to read the file becomes the note. */
export function readStudies(file: InputFile): Study[] {
  const { name, json, notes } = new Source(file);
  const models: unknown[] = Array.isArray(json) ? json : [json];
  if (!models.length) throw errorAt({ file: name }, 'the list holds no model.');
  if (models.length > MAX_MODELS)
    throw new InputError(`${name} lists ${models.length} models; the limit is ${MAX_MODELS}.`);
  return models.map((item, n) => {
    const model = withinFile(Array.isArray(json) ? `${name}, model ${n + 1}` : name, () => parseQueueModel(item));
    return { name: model.name?.trim() || name.replace(/\.json$/i, ''), note: notes.join(' ') || undefined, model };
  });
}
