/** The length that an edge's attributes or its label state, in whatever unit. */
import { convert, findUnit, unitsOf, type Unit } from '../tables/units.ts';
import { textOf, type Attributes } from './attributes.ts';

export interface StatedLength {
  km: number;
  /** The file names no unit, so km is an assumption. */
  unitless?: boolean;
}

const UNITS = unitsOf('length');
const WORDS = [
  ...['length', 'distance', 'dist', 'len', 'fibrelength', 'fiberlength', 'cablelength', 'routelength', 'spanlength'],
  ...['länge', 'laenge', 'longueur', 'longitud', 'comprimento', 'lunghezza'],
];
/** These name a length only before a unit, as in "route_km". */
const MEASURED = ['route', 'fibre', 'fiber', 'cable', 'span', 'total'];
const SUFFIXES = ['km', 'kms', 'm', 'meters', 'metres', 'mi', 'miles', 'ft', 'feet'];
/** Names that give their unit, kilometres first. */
const UNIT_OF_NAME = new Map(
  SUFFIXES.flatMap((suffix) =>
    [
      ...(suffix.length > 2 || suffix === 'km' ? [''] : []),
      ...WORDS.flatMap((word) => [word, `${word}in`]),
      ...MEASURED,
    ].map((word) => [word + suffix, findUnit(suffix, UNITS)] as const),
  ),
);
const NAMES = [...UNIT_OF_NAME.keys(), ...new Set(['dist', 'distance', ...WORDS])];
const NUMBER = String.raw`\d+(?:[.,'’ ]\d{3})*(?:[.,]\d+)?`;
const WITH_UNIT = new RegExp(String.raw`^[~≈]?\s*(${NUMBER})\s*(\p{L}+)\.?$`, 'u');
/** A capital M alone is mega. */
const IN_LABEL =
  /(?<![\p{L}\d.,-])(\d+(?:[.,]\d+)*)\s?([kK][mM]s?|m|mi|[mM]iles?|ft|(?:[kK]ilo)?[mM]et(?:er|re)s?)(?![\p{L}\d/])/u;
/** Their numbers are no part of a length that follows, as in "STM-4,17km". */
const SIGNAL = /(?:STM|OC|STS)[- ]?\d+c?[-,]?/gi;
/** After a word, as in "Link 2 250 km", a space parts two numbers. */
const SPACED_THOUSANDS = /(?<=(?:^|[,;:=(/\n]) ?\d{1,3})[ \u00a0\u202f'’](?=\d{3}(?!\d))/g;
const MAX_TEXT = 200;

const inKm = (value: number, unit: Unit | undefined): StatedLength =>
  unit ? { km: convert(value, unit, 'length') } : { km: value, unitless: true };

function unitAttribute(attributes: Attributes, name: string): Unit | undefined {
  const own = attributes.text(`${name}unit`, `${name}units`);
  const unit = findUnit(own ?? textOf(attributes.peek('unit') ?? attributes.peek('units')) ?? '', UNITS);
  if (own && !unit) throw attributes.error(`"${own.slice(0, 40)}" is no unit of length that Trunkline knows`);
  if (unit && !own) attributes.value('unit', 'units');
  return unit;
}

function lengthInLabel(attributes: Attributes): StatedLength | undefined {
  for (const name of ['label', 'linklabel']) {
    const text = textOf(attributes.peek(name))?.slice(0, MAX_TEXT) ?? '';
    const [, digits, unit] = IN_LABEL.exec(text.replace(SIGNAL, ';').replace(SPACED_THOUSANDS, '')) ?? [];
    // A label is not worth a refusal, so "1,250" is taken as English writes it.
    const value = Number(digits?.replace(/(?<!^0),(?=\d{3}(?!\d))/g, '').replace(',', '.'));
    if (!(value <= 1e15)) continue;
    attributes.value(name);
    return inKm(value, findUnit(unit, UNITS));
  }
  return undefined;
}

export function statedLength(attributes: Attributes): StatedLength | undefined {
  const name = NAMES.find((each) => attributes.peek(each) !== undefined);
  if (name === undefined) return lengthInLabel(attributes);
  const [, digits, word = ''] = WITH_UNIT.exec(attributes.text(name)?.slice(0, MAX_TEXT) ?? '') ?? [];
  const written = findUnit(word, UNITS);
  // Nobody measures fibre to the millimetre, so the comma of "47,000 m" parts thousands.
  const plain = written?.key === 'm' || written?.key === 'ft' ? digits.replace(/(?<=^\d{1,3}),(?=\d{3}$)/, '') : digits;
  const value = written ? attributes.toNumber(name, plain) : attributes.amount(name);
  if (value === undefined) return lengthInLabel(attributes);
  return inKm(value, written ?? UNIT_OF_NAME.get(name) ?? unitAttribute(attributes, name));
}
