/** The two models event by event, from the papers' descriptions, for the brute-force solver. */
import { jobFigures, range, stationaryMeans, sumOf } from '../brute-force.ts';

const at = (value, phase) => (Array.isArray(value) ? value[phase] : (value ?? 0));

/** `[size, rate]`, with every size above `most` counted as `most`. */
function sizes(stream, phase, most, factor = 1) {
  const [rate, ratio] = [factor * at(stream.rate, phase), at(stream.batch, phase)];
  return range(most).map((n) => [n + 1, rate * ratio ** n * (n + 1 < most ? 1 - ratio : 1)]);
}

function removals(model, [jobs, phase]) {
  const c = model.model === 'hetsigma' ? model.servers.length : at(model.servers, phase);
  const [busy, waiting] = [Math.min(jobs, c), Math.max(jobs - c, 0)];
  if (model.model === 'hetsigma')
    return {
      c,
      served: model.servers.slice(0, busy).flatMap((server) => sizes(server, phase, waiting + 1)),
      killed: model.negative ? sizes(model.negative, phase, waiting) : [],
    };
  const most = { 'tail-vulnerable': jobs, 'tail-safe': waiting, head: waiting + 1 }[model.killing];
  const beta = (model.killing === 'head' ? busy : c) / Math.max(...[model.servers].flat());
  return {
    c,
    served: model.services.flatMap((stream) => sizes(stream, phase, waiting + 1, busy)),
    killed: model.negatives.flatMap((stream) => sizes(stream, phase, most, beta)),
  };
}

function admissions({ arrivals, capacity, acceptance }, [jobs, phase]) {
  const room = capacity - jobs;
  return arrivals.flatMap((stream) =>
    acceptance === 'whole' ? sizes(stream, phase, room + 1).slice(0, room) : sizes(stream, phase, room),
  );
}

/** Of a batch that passes the room left, the excess is geometric again. */
function lost({ arrivals, capacity, acceptance }, [jobs, phase]) {
  const room = capacity - jobs;
  return sumOf(arrivals, ({ rate, batch }) => {
    const ratio = at(batch, phase);
    return at(rate, phase) * ratio ** room * (1 / (1 - ratio) + (acceptance === 'whole' ? room : 0));
  });
}

export function bruteForce(model) {
  const solved = stationaryMeans([0, 0], (state) => {
    const [jobs, phase] = state;
    const { served, killed } = removals(model, state);
    return [
      ...model.Q[phase].map((rate, next) => [[jobs, next], rate]),
      ...admissions(model, state).map(([size, rate]) => [[jobs + size, phase], rate]),
      ...[...served, ...killed].map(([size, rate]) => [[jobs - size, phase], rate]),
    ];
  });
  const { mean } = solved;
  const flow = (batches, count = (size) => size) =>
    mean((state) => sumOf(batches(state), ([size, rate]) => rate * count(size)));
  const served = (state) => removals(model, state).served;
  const offeredRate = mean(([, i]) => sumOf(model.arrivals, ({ rate, batch }) => at(rate, i) / (1 - at(batch, i))));
  const throughput = flow((state) => admissions(model, state));
  const killedRate = flow((state) => removals(model, state).killed);
  const batchRate = flow(served, () => 1);
  const servers = (state) => removals(model, state).c;
  return {
    ...jobFigures(solved, model.capacity),
    offeredRate,
    throughput,
    lossProbability: mean((state) => lost(model, state)) / offeredRate,
    servedRate: flow(served),
    killedRate,
    killedShare: killedRate / throughput,
    meanWorking: mean(servers),
    meanBusy: mean((state) => Math.min(state[0], servers(state))),
    serverUtilisation: range(Math.max(...solved.states.map(servers))).map((n) =>
      mean((state) => +(Math.min(state[0], servers(state)) > n)),
    ),
    departures: {
      batchRate,
      batchSizes: range(10).map((n) => flow(served, (size) => +(size === n + 1)) / batchRate),
    },
  };
}
