/** Markov chains spelt out state by state. Nothing here is shared with the engine. */

export const range = (length) => [...Array(length).keys()];
export const sumOf = (items, value) => items.reduce((sum, item, n) => sum + value(item, n), 0);

/** The states that `start` leads to, and the rates between them. `moves(state)` lists `[state, rate]`. */
function explore(starts, moves) {
  const index = new Map();
  const states = [];
  const indexOf = (state) => {
    if (!index.has(String(state))) index.set(String(state), states.push(state) - 1);
    return index.get(String(state));
  };
  starts.forEach(indexOf);
  const edges = [];
  for (const [from, state] of states.entries())
    for (const [to, rate] of moves(state)) if (rate > 0) edges.push([from, indexOf(to), rate]);
  const rates = states.map(() => new Float64Array(states.length));
  for (const [from, to, rate] of edges) if (from !== to) rates[from][to] += rate;
  return { states, rates, indexOf };
}

/** Stationary means by GTH elimination. `start` must be recurrent. */
export function stationaryMeans(start, moves) {
  const { states, rates } = explore([start], moves);
  for (let n = states.length - 1; n > 0; n--) {
    const out = sumOf(range(n), (k) => rates[n][k]);
    for (let i = 0; i < n; i++) {
      const factor = (rates[i][n] /= out);
      if (factor) for (let k = 0; k < n; k++) rates[i][k] += factor * rates[n][k];
    }
  }
  const weights = [1];
  for (let n = 1; n < states.length; n++) weights.push(sumOf(weights, (weight, i) => weight * rates[i][n]));
  const whole = sumOf(weights, (weight) => weight);
  return { states, mean: (value) => sumOf(states, (state, n) => (weights[n] / whole) * value(state)) };
}

/** The chance of being in the state 'gone' at `time`, by Taylor steps. `starts` lists `[state, weight]`. */
export function goneBy(starts, moves, time) {
  const { states, rates, indexOf } = explore(['gone', ...starts.map(([state]) => state)], (state) =>
    state === 'gone' ? [] : moves(state),
  );
  rates.forEach((row, i) => (row[i] = -sumOf([...row], (rate) => rate)));
  let now = states.map(() => 0);
  for (const [state, weight] of starts) now[indexOf(state)] += weight / sumOf(starts, ([, other]) => other);
  const steps = Math.ceil(time * Math.max(...rates.map((row, i) => -row[i])));
  for (let step = 0; step < steps; step++)
    for (let order = 1, term = now; order < 25; order++) {
      term = term.map((_, k) => (sumOf(term, (p, i) => p * rates[i][k]) * time) / steps / order);
      now = now.map((p, k) => p + term[k]);
    }
  return now[0];
}

/** How many of a batch get in. */
export const fit = (size, room, acceptance) => (acceptance === 'whole' && size > room ? 0 : Math.min(size, room));

/** For states `[jobs, phase]`. */
export function jobFigures({ mean }, capacity) {
  const meanJobs = mean(([jobs]) => jobs);
  return {
    meanJobs,
    varianceJobs: mean(([jobs]) => (jobs - meanJobs) ** 2),
    pEmpty: mean(([jobs]) => +(jobs === 0)),
    pFull: mean(([jobs]) => +(jobs === capacity)),
    tail: [mean(([jobs]) => +(jobs >= 3))],
    distribution: { from: 0, step: 1, probabilities: range(capacity + 1).map((n) => mean(([jobs]) => +(jobs === n))) },
  };
}

/** `batches(state)` lists `[size, rate, admitted]`. */
export function flowFigures({ mean }, batches) {
  const flow = (count) =>
    mean((state) => sumOf(batches(state), ([size, rate, admitted]) => rate * count(size, admitted)));
  const [offeredRate, throughput] = [flow((size) => size), flow((_, admitted) => admitted)];
  return { offeredRate, throughput, lossProbability: flow((size, admitted) => size - admitted) / offeredRate };
}
