import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { InputError } from '../../model/diagnostic.ts';
import { LIMITS } from '../../model/limits.ts';
import { errorAt } from '../source.ts';

/** Deflate packs at most about 1,000 to 1, so one step unpacks to 8 MB at most. */
const STEP_BYTES = 8192;

/**
 * The wanted entries of a zip archive, by their paths in lower case. The limit is held first against the sizes that the
 * archive states, and then against the bytes as they come, in case it understates them.
 */
export function unzip(file: string, bytes: Uint8Array, wanted: RegExp): Map<string, Buffer> {
  const tally = (): ((added: number) => void) => {
    let total = 0;
    return (added) => {
      if ((total += added) <= LIMITS.fileBytes) return;
      throw errorAt({ file }, `unpacked, the file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`);
    };
  };
  const [stated, unpacked] = [tally(), tally()];
  const entries = new Map<string, Buffer>();
  const stream = new Unzip((entry) => {
    if (!wanted.test(entry.name)) return;
    const chunks: Uint8Array[] = [];
    entry.ondata = (error, chunk, final) => {
      if (error) throw error;
      unpacked(chunk.length);
      chunks.push(chunk);
      if (final) entries.set(entry.name.replaceAll('\\', '/').toLowerCase(), Buffer.concat(chunks));
    };
    entry.start();
  });
  stream.register(UnzipInflate);
  try {
    unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (wanted.test(name)) stated(originalSize);
        return false;
      },
    });
    for (let at = 0; at < bytes.length; at += STEP_BYTES) {
      stream.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw errorAt({ file }, 'the file is damaged or incomplete, and cannot be unpacked. Save or copy it again.');
  }
  return entries;
}
