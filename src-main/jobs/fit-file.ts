/** Reads a trace, measures its gaps and fits arrival processes to them. */
import { withinFile, type InputFile } from '../formats/source.ts';
import { readTrace, type TraceOptions } from '../formats/trace/trace.ts';
import type { ReplayQueue, TraceFit } from '../model/queues/fit.ts';
import { fitGaps } from '../queueing/fitting/trace-fit.ts';

export interface FitRequest {
  file: InputFile;
  options: TraceOptions & Partial<ReplayQueue>;
}

/** Throws an InputError, which starts with the file's name. */
export function fitFile({ file, options }: FitRequest): TraceFit {
  const { gaps, unit, notes, warnings } = readTrace(file, options);
  const fit = withinFile(file.name, () => fitGaps(gaps, options));
  return { unit, notes, ...fit, warnings: [...warnings, ...fit.warnings] };
}
