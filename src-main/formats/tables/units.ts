/** The units that a header or a cell may name, and their size in the scenario's own. */
import { vc4OfMbps } from '../../model/capacity.ts';
import { fold } from './sheet.ts';

export type Dimension = 'length' | 'traffic' | 'capacity' | 'time';

export interface Unit {
  /** Its name on the command line. */
  key: string;
  label: string;
  /** Matches the folded spelling. */
  spelling: RegExp;
  /** In km, Mbit/s or ms. */
  size: Partial<Record<Exclude<Dimension, 'capacity'>, number>>;
  /** For containers and SDH signals, how many VC-4 one stands for. */
  vc4?: number;
}

const VC4_PAYLOAD_MBPS = 149.76;

const unit = (key: string, label: string, spelling: string, size: Unit['size'], vc4?: number): Unit => ({
  key,
  label,
  spelling: new RegExp(`^(${spelling})$`),
  size,
  vc4,
});
const bitRate = (prefix: string, long: string, traffic: number): Unit => {
  const short = prefix.toLowerCase();
  const spelling = `(${short}|${long})(bits?(s|ps|sec|persec(ond)?)?|bps|bs|bsec)${short && `|${short}b`}`;
  return unit(`${short}bps`, `${prefix}bit/s`, spelling, { traffic });
};
const signal = (n: number): Unit =>
  unit(`stm${n}`, `STM-${n}`, `(stm${n}|(oc|sts)${3 * n}|vc4${n})c?s?`, { traffic: n * VC4_PAYLOAD_MBPS }, n);

const UNITS: Unit[] = [
  unit('km', 'km', 'kms?|kilomet(er|re|ro|ri)s?|км', { length: 1 }),
  unit('m', 'm', 'm|met(er|re|ro|ri)s?|м', { length: 0.001 }),
  unit('cm', 'cm', 'cm|centimet(er|re)s?', { length: 0.00001 }),
  unit('mi', 'miles', 'mi|miles?', { length: 1.609344 }),
  unit('ft', 'feet', 'ft|feet|foot', { length: 0.0003048 }),
  unit('vc4', 'VC-4', 'vc4s?|au4s?', { traffic: VC4_PAYLOAD_MBPS }, 1),
  bitRate('M', 'mega', 1),
  bitRate('G', 'giga', 1e3),
  bitRate('T', 'tera', 1e6),
  bitRate('k', 'kilo', 1e-3),
  bitRate('', '', 1e-6),
  ...[1, 4, 16, 64, 256].map(signal),
  unit('e1', 'E1', 'e1s?|vc12s?', { traffic: 1.92 }, 1 / 63),
  unit('e3', 'E3', 'e3s?|vc3s?', { traffic: 33.92 }, 1 / 3),
  unit('e4', 'E4', 'e4s?', { traffic: 138.24 }, 1),
  unit('t1', 'T1', '(t1|ds1|vc11)s?', { traffic: 1.536 }, 1 / 63),
  unit('t3', 'T3', '(t3|ds3)s?', { traffic: 44.21 }, 1 / 3),
  unit('mbyteps', 'MB/s', 'mbytes?(s|ps|sec)?', { traffic: 8 }),
  unit('ms', 'ms', 'ms|msec|milliseconds?', { time: 1 }),
  unit('s', 's', 's|sec|seconds?', { time: 1000 }),
];

/** The first is the scenario's own. */
export function unitsOf(dimension: Dimension): Unit[] {
  const units = UNITS.filter(({ size }) => size[dimension === 'capacity' ? 'traffic' : dimension]);
  return dimension === 'traffic' ? units.toSorted((a, b) => Number(Boolean(a.vc4)) - Number(Boolean(b.vc4))) : units;
}

export function findUnit(text: string, units: Unit[] = UNITS): Unit | undefined {
  const key = text === 'MB/s' ? 'mbyteps' : fold(text);
  return units.find(({ spelling }) => spelling.test(key));
}

/** Rounding to 15 digits undoes the error of the product: 1.1 Gbit/s is 1,100 Mbit/s. */
export function convert(value: number, from: Unit, dimension: Dimension): number {
  const times = (size: number): number => (size === 1 ? value : Number((value * size).toPrecision(15)));
  if (dimension !== 'capacity') return times(from.size[dimension] ?? 1);
  if (from.vc4) return value * from.vc4;
  const mbps = times(from.size.traffic ?? 1);
  const payloads = Number((mbps / VC4_PAYLOAD_MBPS).toPrecision(12));
  return Number.isInteger(payloads) ? payloads : vc4OfMbps(mbps);
}
