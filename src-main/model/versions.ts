import { InputError } from './diagnostic.ts';

/** Says at once when a document is of another kind or from a later release, before its fields are picked apart. */
export function refuseOtherFormat(
  input: unknown,
  format: string,
  version: number,
): asserts input is Record<string, unknown> {
  const found = typeof input === 'object' && input !== null ? (input as Record<string, unknown>) : {};
  if (found.format !== format) {
    const actual = typeof found.format === 'string' ? `its format is "${found.format}"` : 'it has no "format" field';
    throw new InputError(`This is not a "${format}" file: ${actual}.`);
  }
  if (typeof found.version === 'number' && found.version > version) {
    throw new InputError(
      `This file has format version ${found.version}, and this release reads up to ${version}. Update Trunkline to open it.`,
    );
  }
}
