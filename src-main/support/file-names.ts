/** A name for a file. It keeps its letters and digits, in any script, and loses the rest. */
export function fileNameOf(name: string, ending: string): string {
  const words = name.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['untitled'];
  return [...words.join('-')].slice(0, 60).join('') + ending;
}
