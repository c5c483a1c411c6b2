/** The objects of a JSON file, each with its line. */
import { visit } from 'jsonc-parser';
import { errorAt, type Place, type Source } from '../source.ts';
import { isFields, type Fields } from './attributes.ts';

type Path = (string | number)[];

/** Finding the line takes a second parse, so it waits until an error asks. */
export class JsonPlace implements Place {
  readonly file: string;
  readonly #source: Source;
  readonly #path: Path;

  constructor(source: Source, ...path: Path) {
    this.file = source.name;
    this.#source = source;
    this.#path = path;
  }

  get line(): number | undefined {
    let found: number | undefined;
    const look = (line: number, path: Path): boolean => {
      const onTheWay = path.every((step, i) => step === this.#path[i]);
      if (onTheWay) found = line + 1;
      return onTheWay && path.length < this.#path.length;
    };
    visit(this.#source.text, {
      onObjectBegin: (_offset, _length, line, _column, path) => look(line, path()),
      onArrayBegin: (_offset, _length, line, _column, path) => look(line, path()),
      // The parser resumes after a skipped value only if these are given.
      onObjectEnd: () => {},
      onArrayEnd: () => {},
      onLiteralValue: (_value, _offset, _length, line, _column, path) => void look(line, path()),
    });
    return found;
  }
}

/** The file's outermost object, if it is JSON. */
export function jsonRoot(source: Source): Fields | undefined {
  return source.text.trimStart().startsWith('{') ? (source.json as Fields) : undefined;
}

/** The objects of one of the outermost object's lists. */
export function* jsonRecords(source: Source, list: string): Generator<[Fields, Place, number]> {
  const items = (source.json as Fields)[list] ?? [];
  if (!Array.isArray(items)) throw errorAt(new JsonPlace(source, list), `"${list}" must be a list.`);
  for (const [i, item] of items.entries()) {
    const place = new JsonPlace(source, list, i);
    if (!isFields(item)) throw errorAt(place, `${list}[${i}] must be an object.`);
    yield [item, place, i];
  }
}
