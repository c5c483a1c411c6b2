/** The thread that reads a trace, measures its gaps and fits arrival processes to them. */
import { withinFile, type InputFile } from '../formats/source.ts';
import { readTrace, type TraceOptions } from '../formats/trace/trace.ts';
import type { ReplayQueue, TraceFit } from '../model/queues/fit.ts';
import { fitGaps } from '../queueing/fitting/trace-fit.ts';
import { answer, type Answer } from './answer.ts';
import type { TaskContext } from './pool.ts';

export interface FitRequest {
  file: InputFile;
  options: TraceOptions & Partial<ReplayQueue>;
}

/** Throws an InputError. */
export function fitFile({ file, options }: FitRequest): TraceFit {
  const { gaps, unit, notes, warnings } = readTrace(file, options);
  const fit = withinFile(file.name, () => fitGaps(gaps, options));
  return { unit, notes, ...fit, warnings: [...warnings, ...fit.warnings] };
}

export default function run({ input }: TaskContext<FitRequest>): Promise<Answer> {
  return answer(() => fitFile(input));
}
