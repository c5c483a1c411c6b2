/** The periodic queue spelt out state by state, by fixed Runge-Kutta steps, period after period. Nothing is shared with the engine. */
import { eventsOf } from './bmap-arbitraries.ts';
import { fit, range, sumOf } from './brute-force.ts';

/** Steps in a unit of time. Every jump of a rate, and every time asked for, must fall on a whole time. */
const STEPS = 100;

const choose = (n, k) => range(k).reduce((ways, i) => (ways * (n - i)) / (i + 1), 1);

export function bruteForce(model) {
  const { servers, capacity, acceptance, zoneShare, timeAt, transientAt, segments } = model;
  const period = sumOf(segments, ({ duration }) => duration);
  const phases = segments[0].D[0].length;
  const states = range(capacity + 1).flatMap((jobs) =>
    range(zoneShare ? jobs + 1 : 1).flatMap((inZone) => range(phases).map((phase) => [jobs, inZone, phase])),
  );
  const indexOf = (...state) => states.findIndex((other) => String(other) === String(state));
  const totals = ['jobs', 'inZone', 'offered', 'lost', 'full', 'zoneOffered', 'zoneLost'];
  const totalAt = (name) => states.length + totals.indexOf(name);

  /** Terms `[from, to, rate, kind]` of the derivative. The totals are further components of it. */
  const termsOf = ({ D, serviceRate }) =>
    states.flatMap(([jobs, inZone, phase], from) => {
      const share = zoneShare?.[phase] ?? 0;
      const terms = [
        [from, totalAt('jobs'), jobs, 0],
        [from, totalAt('inZone'), inZone, 0],
      ];
      const move = (to, rate, kind) => rate > 0 && terms.push([from, to, rate, kind], [from, from, -rate, kind]);
      for (const [size, next, rate] of eventsOf(D, phase)) {
        const admitted = fit(size, capacity - jobs, acceptance);
        for (const k of range(admitted + 1)) {
          const chance = choose(admitted, k) * share ** k * (1 - share) ** (admitted - k);
          move(indexOf(jobs + admitted, inZone + k, next), rate * chance, 1);
        }
        const lost = size - admitted;
        const counts = {
          offered: size,
          lost,
          full: jobs === capacity ? size : 0,
          zoneOffered: share * size,
          zoneLost: share * lost,
        };
        for (const [name, count] of Object.entries(counts))
          if (count) terms.push([from, totalAt(name), rate * count, 1]);
      }
      move(indexOf(jobs - 1, inZone - 1, phase), inZone * serviceRate, 2);
      move(indexOf(jobs - 1, inZone, phase), (Math.min(jobs, servers) - inZone) * serviceRate, 2);
      return terms;
    });
  const termsByUnit = segments.flatMap((segment) => Array(segment.duration).fill(termsOf(segment)));
  const factor = ({ steps, amplitude = 0, shift = 0 } = {}, unit, time) =>
    steps?.[Math.floor((unit * steps.length) / period)] ??
    1 + amplitude * Math.sin((2 * Math.PI * (time - shift)) / period);

  const throughUnit = (start, unit) => {
    const terms = termsByUnit[unit];
    const slope = (y, time) => {
      const factors = [1, factor(model.arrivalShape, unit, time), factor(model.serviceShape, unit, time)];
      const change = y.map(() => 0);
      for (const term of terms) change[term[1]] += y[term[0]] * term[2] * factors[term[3]];
      return change;
    };
    const h = 1 / STEPS;
    return range(STEPS).reduce((y, step) => {
      const ahead = (k, part) =>
        slope(
          y.map((value, i) => value + part * h * k[i]),
          unit + (step + part) * h,
        );
      const k1 = slope(y, unit + step * h);
      const k2 = ahead(k1, 0.5);
      const k3 = ahead(k2, 0.5);
      const k4 = ahead(k3, 1);
      return y.map((value, i) => value + (h / 6) * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]));
    }, start);
  };

  const history = [[...states, ...totals].map((_, i) => +(i === 0))];
  const settled = () => states.every((_, i) => Math.abs(history.at(-1)[i] - history.at(-1 - period)[i]) < 1e-11);
  do for (const unit of range(period)) history.push(throughUnit(history.at(-1), unit));
  while (history.length <= Math.max(...transientAt) || !settled());

  const regime = history.slice(-1 - period);
  const over = (name) => (regime[period][totalAt(name)] - regime[0][totalAt(name)]) / period;
  const meanIn = (y, part) => sumOf(states, (state, i) => state[part] * y[i]);
  const byJobs = (y) => range(capacity + 1).map((n) => sumOf(states, ([jobs], i) => (jobs === n ? y[i] : 0)));
  return {
    meanJobs: over('jobs'),
    offeredRate: over('offered'),
    lossProbability: over('lost') / over('offered'),
    fullOnArrival: over('full') / over('offered'),
    meanJobsAt: timeAt.map((time) => meanIn(regime[time % period], 0)),
    jobsAt: timeAt.map((time) => ({ distribution: { probabilities: byJobs(regime[time % period]) } })),
    transientMeanJobs: transientAt.map((time) => meanIn(history[time], 0)),
    zone: zoneShare && {
      meanJobs: over('inZone'),
      lossProbability: over('zoneLost') / over('zoneOffered'),
      meanJobsAt: timeAt.map((time) => meanIn(regime[time % period], 1)),
    },
  };
}
