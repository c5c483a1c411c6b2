import type { QueueModel } from '../../model/queues/parse.ts';
import type { Findings } from '../../model/studies/findings.ts';
import type { Requests, Task } from '../../model/studies/requests.ts';
import type { Bench } from './bench.ts';
import { compareMethods, confirm } from './compare.ts';
import { solveWithCurves } from './solution.ts';
import { sweep } from './sweep.ts';
import { findTarget } from './target.ts';

/** Before it returns, each has either thrown an InputError about the request or made its first report. */
export const STUDY_TASKS: {
  [T in Task]: (model: QueueModel, request: Requests[T], bench: Bench<Findings[T]>) => Promise<unknown>;
} = { solve: solveWithCurves, sweep, target: findTarget, compare: compareMethods, simulate: confirm };
