import { parseDesignOptions } from '../../src-main/model/design.ts';

export type NumberOption = 'seconds' | 'seed' | 'alpha' | 'minUtilisation';

/** Reads what was typed by the backend's own rules. A fault reads on from the field's name: "must be at most 1…". */
export function readOption(key: NumberOption, typed: string): { value: number } | { fault: string } {
  const text = typed.trim();
  if (!text) return { fault: 'needs a number.' };
  if (/^[\d.]*,[\d.,]*$/.test(text)) return { fault: 'takes no commas: write 0.5 or 1000.' };
  const value = Number(text);
  try {
    parseDesignOptions({ [key]: Number.isFinite(value) ? value : text });
    return { value };
  } catch (error) {
    const [message] = (error as Error).message.split('\n');
    return { fault: message.slice(message.indexOf(`${key} `) + key.length + 1) };
  }
}
