/** The ways in which a fitted trace becomes the arrivals of a model. Each replaces the arrivals there are. */
import { InputError } from '../../../../src-main/model/diagnostic.ts';
import { countOf } from '../../../../src-main/support/numbers.ts';
import type { Rows } from '../../../../src-main/model/queues/matrices.ts';
import { kroneckerSum } from '../../../../src-main/model/queues/modulators.ts';
import type { Json } from '../description.ts';
import { square } from '../diagonal.ts';
import { withPhases } from '../edits.ts';
import { listIn, objectIn, rowsIn, valueAt, withValue, type Path } from '../paths.ts';
import { placesOf, rootScope } from '../places.ts';
import { batchMatrices, bounded, diagonalMatrix, meanRate, phaseChanges, type Ge, type Mmpp } from './processes.ts';

/** Its functions throw an InputError where the process does not go with the model. */
export interface Fill {
  /** Which arrivals are replaced. */
  label: string;
  note?: string;
  ge?(process: Ge): Json;
  mmpp?(process: Mmpp): Json;
  /** For a model that can take no more than the mean rate. */
  poisson?(process: Ge): Json;
}

const ALL = 'All arrivals';

/** The model without arrival streams, and without the phases that only they went by. */
function withoutArrivals(model: Json): Json {
  const drives = (part: Json): boolean =>
    ['servers', 'services', 'negatives', 'negative'].some((key) => [part[key] ?? []].flat().length);
  const others = listIn(model.modulators)
    .map((part) => withValue(objectIn(part), ['arrivals'], undefined))
    .filter(drives);
  const bare = withValue(withValue(model, ['arrivals'], undefined), ['modulators'], others.length ? others : undefined);
  const byPhase = placesOf(bare).some(
    ({ field, value, scope }) => field.kind === 'per-phase' && Array.isArray(value) && !scope.phasesAt.length,
  );
  return byPhase ? bare : withValue(bare, ['Q'], undefined);
}

function streamFills(model: Json): Fill[] {
  function mmpp({ Q, rates }: Mmpp): Json {
    const [bare, part] = [withoutArrivals(model), { Q, arrivals: [{ rate: rates }] }];
    if (!bare.Q) return { ...withPhases(bare, [], Q.length), ...part };
    return { ...bare, modulators: [...listIn(bare.modulators), part] };
  }
  const note = 'Where the model needs its own phases, the MMPP is added as an independent process.';
  return [{ label: ALL, note, ge: (ge) => ({ ...withoutArrivals(model), arrivals: [ge] }), mmpp }];
}

function bmapFills(model: Json, list: 'states' | 'segments', nameOf: (index: number) => string): Fill[] {
  const { phases } = rootScope(model);
  const entries = listIn(model[list]).map((_, n): Path => [list, n, 'D']);
  const everywhere = (D: Rows[]): Json => {
    const sized = withPhases(model, [], D[0].length);
    if (list === 'states') return entries.reduce((next, path) => withValue(next, path, D), sized);
    return entries.reduce((next, path) => withValue(next, path, undefined), { ...sized, D });
  };
  const note = model.arrivalShape ? 'The factor over the period still applies, on top of the fit.' : undefined;
  const all: Fill = {
    label: ALL,
    note,
    ge: (ge) => everywhere([[[0]], ...batchMatrices(ge, 1)]),
    mmpp: ({ Q, rates }) => everywhere([Q, diagonalMatrix(rates)]),
  };
  const one = (path: Path, index: number): Fill => ({
    label: nameOf(index),
    note,
    ge(ge) {
      const changes = phaseChanges(listIn(valueAt(model, path) ?? model.D).map(rowsIn), phases);
      return withValue(model, path, [changes, ...batchMatrices(ge, phases)]);
    },
    mmpp({ Q, rates }) {
      if (Q.length === phases) return withValue(model, path, [Q, diagonalMatrix(rates)]);
      throw new InputError(
        `The MMPP has ${countOf(Q.length, 'phase')}, and the other ${list} have ${phases}. Fill in all arrivals first, or use the GE stream.`,
      );
    },
  });
  return [all, ...(entries.length > 1 ? entries.map(one) : [])];
}

function qbdFills(model: Json): Fill[] {
  const { phases } = rootScope(model);
  const others = ['boundary', 'top'].flatMap((key) => listIn(model[key]).map((_, n): Path => [key, n]));
  /** Changes of phase that came with an arrival go on without one. A level without arrivals stays so. */
  const levels = (change: (local: Rows, down: Rows[]) => { local: Rows; up: Rows[]; down: Rows[] }): Json =>
    [['repeating'], ...others].reduce((next, path) => {
      const level = objectIn(valueAt(model, path));
      const [oldUp, oldDown] = [level.up, level.down].map((jumps) => listIn(jumps).map(rowsIn));
      const { local, up, down } = change(phaseChanges([rowsIn(level.local), ...oldUp], phases), oldDown);
      const takes = oldUp.length > 0 || path[0] === 'repeating';
      return withValue(next, path, { ...level, local, ...(takes && { up }), ...(down.length && { down }) });
    }, model);
  function mmpp({ Q, rates }: Mmpp): Json {
    const [own, size] = [Q.length, phases * Q.length];
    const widened = (rows: Rows): Rows =>
      square(size, (i, k) => (i % own === k % own ? (rows[Math.floor(i / own)]?.[Math.floor(k / own)] ?? 0) : 0));
    const up = [diagonalMatrix(Array.from({ length: size }, (_, i) => rates[i % own]))];
    return levels((local, down) => ({
      local: phaseChanges([kroneckerSum([local, Q])], size),
      up,
      down: down.map(widened),
    }));
  }
  const ge = (process: Ge): Json => levels((local, down) => ({ local, up: batchMatrices(process, phases), down }));
  return [{ label: ALL, note: 'An MMPP splits each phase of the model by its own phases.', ge, mmpp }];
}

function priorityFills(model: Json): Fill[] {
  return Object.entries({ low: 'Low priority', high: 'High priority' }).map(([key, label]) => ({
    label,
    ge(ge) {
      const { rate, sizes } = bounded(ge);
      const rest = withValue(objectIn(model[key]), ['ratesBelowThreshold'], undefined);
      return { ...model, [key]: { ...rest, rate, batchSizes: sizes } };
    },
  }));
}

function multipathFills(model: Json): Fill[] {
  function ge(process: Ge): Json {
    const { rate, sizes } = bounded(process);
    return { ...model, arrivalRate: rate, theta: process.batch, maxArrivalBatch: sizes.length };
  }
  return [{ label: ALL, ge }];
}

/** None for a model in slots, whose sources are no stream in continuous time. */
export function fillsOf(model: Json): Fill[] {
  switch (model.model) {
    case 'hetsigma':
    case 'batch':
      return streamFills(model);
    case 'bmap-loss':
      return bmapFills(model, 'states', (n) => `State ${n}`);
    case 'periodic':
      return bmapFills(model, 'segments', (n) => `Segment ${n + 1}`);
    case 'qbd':
      return model.time === 'discrete' ? [] : qbdFills(model);
    case 'priority':
      return priorityFills(model);
    case 'multipath':
      return multipathFills(model);
    case 'map-ph':
      return [{ label: ALL, mmpp: ({ Q, rates }) => ({ ...model, D: [Q, diagonalMatrix(rates)] }) }];
    case 'mmc':
      return model.sources == null
        ? [
            {
              label: ALL,
              note: 'This model takes the mean rate only. For bursts, use the model of bursty arrivals.',
              poisson: (ge) => ({ ...model, arrivalRate: meanRate(ge) }),
            },
          ]
        : [];
    case 'breakdown':
      return [
        {
          label: ALL,
          note: 'This model takes the mean rate only. For bursts, use the node with geometric batches.',
          poisson: (ge) => ({ ...model, arrivalRate: meanRate(ge) }),
        },
      ];
    default:
      return [];
  }
}
