/** Solves a model at each value of a parameter, for each value of a second one. */
import { InputError } from '../../model/diagnostic.ts';
import { formatNumber } from '../../support/numbers.ts';
import type { QueueModel } from '../../model/queues/parse.ts';
import type { StudyPoint, Sweep } from '../../model/studies/findings.ts';
import { measureAt } from '../../model/studies/measures.ts';
import { checkParameter, sweepValues, withParameter } from '../../model/studies/parameters.ts';
import type { Requests } from '../../model/studies/requests.ts';
import { solvePoint, type Bench } from './bench.ts';

export function sweep(model: QueueModel, request: Requests['sweep'], bench: Bench<Sweep>): Promise<unknown> {
  const { path, series, measures, method } = request;
  checkParameter(model, path);
  if (series) checkParameter(model, series.path);
  if (series?.path === path) throw new InputError('The series needs another parameter than the one that is swept.');
  for (const measure of measures) measureAt(model, measure);
  const values = sweepValues(model, request);
  const places = [...new Set(series?.values ?? [undefined])].flatMap((second) => {
    const base = series && second !== undefined ? withParameter(model, series.path, second) : model;
    // A series that shortens a list may take the swept parameter away.
    checkParameter(base, path);
    return values.map((value) => ({ base, series: second, value }));
  });

  const points: (StudyPoint | undefined)[] = [];
  const report = (): void => {
    const found = points.filter((point) => point !== undefined);
    const done = found.length;
    const text = `${formatNumber(done)} of ${formatNumber(places.length)} points`;
    bench.report({ points: found }, { done, share: done / places.length, text });
  };
  const waiting = places.entries();
  const worker = async (): Promise<void> => {
    for (const [n, { base, ...place }] of waiting) {
      const point = await solvePoint(bench, withParameter(base, path, place.value), measures, method);
      if (point.status === 'stopped') return;
      points[n] = { ...place, ...point };
      report();
    }
  };
  report();
  return Promise.all(Array.from({ length: bench.concurrency }, worker));
}
