import { getSystemErrorMap } from 'node:util';
import { InputError } from '../../model/diagnostic.ts';

/** Turns the system's refusal of `work` into bad input: "Cannot read a.json: permission denied." */
export async function attempt<T>(action: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const { errno = 0, code } = error as NodeJS.ErrnoException;
    const cause = code === 'EISDIR' ? 'it is a folder' : getSystemErrorMap().get(errno)?.[1];
    throw cause ? new InputError(`Cannot ${action}: ${cause}.`) : error;
  }
}
