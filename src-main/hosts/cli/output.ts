/** Delivers a command's result as `--json` and `--out` ask. */
import type { Stats } from 'node:fs';
import { access, constants, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { InputError } from '../../model/diagnostic.ts';
import { attempt } from './file-errors.ts';
import type { OutputFlags } from './flags.ts';
import { say, tell } from './terminal.ts';

const statIfAny = (path: string): Promise<Stats | undefined> => stat(path).catch(() => undefined);

/** Refuses, before any work is done, an `--out` that cannot be written or that would replace one of `inputs`. */
export async function checkOutput({ out }: OutputFlags, inputs: string[], flag = '--out'): Promise<void> {
  if (out === undefined) return;
  const target = await statIfAny(out);
  if (!out) throw new InputError(`${flag} needs a file name.`);
  if (target?.isDirectory() || /[\\/]$/.test(out)) throw new InputError(`Cannot write ${out}: it is a folder.`);
  await attempt(`write ${out}`, async () => {
    if (target) await access(out, constants.W_OK);
    if (!target || target.isFile()) await access(`${dirname(out)}/`, constants.W_OK);
  });
  if (!target?.isFile()) return;
  for (const input of await Promise.all(inputs.map(statIfAny))) {
    if (input?.ino === target.ino && input.dev === target.dev) {
      throw new InputError(`Cannot write ${out}: it is this command's input. Give ${flag} another name.`);
    }
  }
}

/** A line for each field and for each object of a list: compact, yet easy to read and to compare. */
export function jsonText(result: object): string {
  if (Array.isArray(result)) return `[\n${result.map((item) => `  ${JSON.stringify(item)}`).join(',\n')}\n]\n`;
  const fields = Object.entries(result).filter(([, value]) => value !== undefined);
  const lines = fields.map(([key, value]) => {
    const text =
      Array.isArray(value) && value.length
        ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`
        : JSON.stringify(value);
    return `  ${JSON.stringify(key)}: ${text}`;
  });
  return `{\n${lines.join(',\n')}\n}\n`;
}

export async function deliver({ json, out }: OutputFlags, result: object, summary: string[]): Promise<void> {
  const text = json || out ? jsonText(result) : '';
  if (json) process.stdout.write(text);
  else summary.forEach(say);
  if (out) await writeOutput(out, text);
}

export async function writeOutput(out: string, content: string | Uint8Array): Promise<void> {
  // Renaming over a device or a pipe would replace it.
  const write = (await statIfAny(out))?.isFile() === false ? writeFile : (await import('write-file-atomic')).default;
  await attempt(`write ${out}`, () => write(out, Buffer.from(content)));
  tell(`Wrote ${out}.`);
}
