/** Speeds and link labels, in VC-4. Every format, and the editor, maps a speed to its containers here. */
import type { Rate } from './scenario.ts';

export const STM1_MBPS = 155.52;
/** Files round STM-1 down to 155 Mbit/s, and STM-64 to 64 times that. */
export const MBPS_PER_VC4 = 155;
/** A 64 kbit/s time slot. An E1 carries cells in 30 of them, and a VC-4 holds 63 E1. */
export const TIME_SLOT_VC4 = 1 / (30 * 63);
const STM_LEVELS = [1, 4, 16, 64, 256];
/** From an E4, which is called 139 or 140, to STM-256, which is called 40 Gbit/s. */
const NOMINAL_MBPS_PER_VC4 = { min: 139, max: 157 };
const PREFIXES_MBPS: Record<string, number> = { '': 1e-6, k: 1e-3, m: 1, g: 1e3, t: 1e6 };
const PDH_MBPS: Record<string, number | undefined> = {
  ...{ E1: 2.048, E2: 8.448, E3: 34.368, E4: 139.264 },
  ...{ T1: 1.544, T2: 6.312, T3: 44.736, DS1: 1.544, DS2: 6.312, DS3: 44.736 },
};
const CONTAINER_VC4: Record<string, number> = { 11: 1 / 63, 12: 1 / 63, 3: 1 / 3, 4: 1 };

/** Mbit/s in one of a unit written as "Gbps", "Mb/s", "kbit/s" or "MBITPERSEC". */
export function mbpsPerUnit(unit: string): number | undefined {
  const prefix = /^([kmgt]?)b(?:its?)?(?:ps|\/s(?:ec)?|persec)$/.exec(unit.trim().toLowerCase())?.[1];
  return prefix === undefined ? undefined : PREFIXES_MBPS[prefix];
}

/**
 * The containers of a line of this speed (ITU-T G.707). A speed that is a usual name of STM-n gives n, and any other
 * whole VC-4, rounded down. Below one, the VC-3 (3 to a VC-4), VC-12 (63) or time slots that the speed fills.
 */
export function vc4OfMbps(mbps: number): number {
  const exact = mbps / STM1_MBPS;
  if (Math.abs(exact - Math.round(exact)) < 1e-6) return Math.round(exact);
  const { min, max } = NOMINAL_MBPS_PER_VC4;
  const level = STM_LEVELS.find((n) => mbps >= n * (n > 4 ? 149 : min) && mbps <= n * max);
  if (level) return level;
  if (mbps >= min) return Math.floor(mbps / MBPS_PER_VC4);
  if (mbps >= 33.9) return Math.min(2, Math.floor(mbps / 33.9)) / 3;
  if (mbps >= 1.5) return Math.max(1, Math.floor(mbps / 2)) / 63;
  // A line of 56 kbit/s takes a time slot too.
  return mbps < 0.056 ? 0 : Math.max(1, Math.floor(mbps / 0.064 + 1e-9)) * TIME_SLOT_VC4;
}

/** Where text is not known to give a speed, "850 m" is a length, "G.652" a fibre, "24T" tubes and "4G" a radio. */
function isSpeedInText([all, n, prefix, suffix]: RegExpExecArray, text: string): boolean {
  if (suffix) return true;
  if (/^m$/i.test(prefix))
    return prefix === 'M' && !/\b(duct|cable|length|long|drop|patch|trench|[SM]MF?|O[SM]\d)\b/i.test(text);
  if (/^g$/i.test(prefix)) return !/^[2-5]G$/i.test(all);
  return /^k$/i.test(prefix) && (Number(n) === 56 || Number(n) % 64 === 0);
}

type Spelling = [RegExp, (match: RegExpExecArray, isSpeed: boolean) => number | undefined];

/** Each gives Mbit/s. They are tried in this order. Of "OC48/STM16" either half would do. */
const RATE_SPELLINGS: Spelling[] = [
  [/(?<![a-wyz])STM[-\s_‐-―]?(\d+)/gi, ([, n]) => (Number(n) || 1 / 3) * STM1_MBPS],
  [/(?<![a-wyz])(?:OC|STS)[-\s_‐-―]?(\d+)/gi, ([, n]) => (Number(n) / 3) * STM1_MBPS],
  [
    /(?<![a-wyz])VC[-\s]?(1[12]|3|4)(?:-(\d+)[cv])?(?!\d)/gi,
    ([, n, times = '1']) => CONTAINER_VC4[n] * Number(times) * STM1_MBPS,
  ],
  [/(?<![a-wyz])O[TD]U-?([123])(?!\d)/gi, ([, n]) => 4 ** (Number(n) + 1) * STM1_MBPS],
  [
    /(\d+(?:[.,]\d+)?)\s*([kmgt])(b(?:its?)?(?:ps|\/s)?|(?:b|ig)?E|ig)?(?![a-wyz]|[.\s-]?65\d)/gi,
    (match, isSpeed) => {
      const value = Number(match[1].replace(/(?<!^0),(?=\d{3})/, '').replace(',', '.'));
      return isSpeed || isSpeedInText(match, match.input) ? value * PREFIXES_MBPS[match[2].toLowerCase()] : undefined;
    },
  ],
  [/(?<![a-wyz])G(?:b|ig)?E(?![a-wyz])|gigabit\s?eth/gi, () => 1000],
  [/(?<![a-wyz])FE(?![a-wyz])|fast\s?eth/gi, ([all], isSpeed) => (isSpeed || all.length > 2 ? 100 : undefined)],
  [/(?<![A-Za-wyz])(E|T|DS)-?([1-4])(?!\d)/g, ([, family, n]) => PDH_MBPS[family + n]],
];

/** The sum of `measure` over the lines that a label names. */
function overLines(label: string, isSpeed: boolean, measure: (mbps: number) => number): number | undefined {
  let total: number | undefined;
  for (const term of (isSpeed ? label.toUpperCase() : label).slice(0, 200).split('+')) {
    const [found] = RATE_SPELLINGS.flatMap(([spelling, mbpsOf]) =>
      [...term.matchAll(spelling)].flatMap((match) => {
        const mbps = mbpsOf(match, isSpeed);
        return mbps === undefined ? [] : { mbps, end: match.index + match[0].length };
      }),
    );
    if (!found) continue;
    const times =
      /(\d+)\s*[x×*]\s*(?=\d|[a-z]{1,3}\W?\d|[GF])/i.exec(term.slice(0, found.end)) ??
      /[x×*]\s*(\d+)/i.exec(term.slice(found.end));
    total = (total ?? 0) + measure(found.mbps) * Number(times?.[1] ?? 1);
  }
  return total;
}

/**
 * The capacity that free text names: "STM-64x2", "POS OC-48", "2 x 2.5 Gb/s", "STM-16 + STM-4". `isSpeed` says that the
 * text is known to give a speed, so that "155m" is one.
 */
export const vc4OfLabel = (label: string, isSpeed = false): number | undefined => overLines(label, isSpeed, vc4OfMbps);

/** The line rate of a speed such as "T1", "GE" or "2 x 10M". */
export const mbpsOfLabel = (label: string): number | undefined => overLines(label, true, (mbps) => mbps);

/**
 * The standard rates. An E1 carries cells in 30 of its 32 time slots (ITU-T G.804) and takes a VC-12, of which a VC-4
 * holds 63. An E3 carries them in 530 of the 537 octets of its frame (G.832) and takes a VC-3, of which a VC-4 holds 3.
 */
export type StandardRate = Omit<Rate, 'g1' | 'g2'>;

export const stm = (n: number): StandardRate => ({
  id: `STM-${n}`,
  lineMbps: (15_552 * n) / 100,
  payloadMbps: (14_976 * n) / 100,
  vc4: n,
});

export const E1: StandardRate = { id: 'E1', lineMbps: 2.048, payloadMbps: 1.92, vc4: 1 / 63 };
export const E3: StandardRate = { id: 'E3', lineMbps: 34.368, payloadMbps: 33.92, vc4: 1 / 3 };
