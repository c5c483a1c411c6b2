/** What speaks for a kind of table beside the columns that it would use: other columns, its title, and its neighbours. */
import type { TableKind } from './choices.ts';
import { KINDS, TABLE_KINDS } from './kinds.ts';
import { fold } from './sheet.ts';

/** In known columns, of which each scores about 1. */
export type Evidence = Partial<Record<TableKind, number>>;

export interface Clues {
  /** Of this table alone: its sheet's name and the lines above it, the surest first. */
  titles: string[];
  /** Of its file, if that holds nothing else. It only breaks a tie. */
  fileName?: string;
  /** The kind that the import lacks unless this table is of it. */
  lacking?: TableKind;
}

const WEIGHT = { title: 1.05, fileName: 0.3, lacking: 0.4, carried: 2 };
const SUFFIX = '(stamp|utc|s|n|name|id|no|nr|nummer|number|ref|reference|code|type|count)?';

interface Sign {
  kind: TableKind;
  weight: number;
  inHeader: RegExp;
  inTitle: RegExp;
}

const sign = (kind: TableKind, weight: number, words: string): Sign => ({
  kind,
  weight,
  inHeader: new RegExp(`^(${words})${SUFFIX}$`),
  inTitle: new RegExp(words),
});

/** A circuit that is sold to a customer is traffic. One that is leased from a carrier is a link. */
const CUSTOMER = sign('demands', 1.2, '(end)?customer|cliente?|subscriber|kunden?|abonne|abonado|klant|ugyfel');
const PLANT = sign('links', 0.6, 'fib(re|er)|cable|duct|core|strand|attenuation|trench|kabel|faser');
const SIGNS = [
  CUSTOMER,
  sign(
    'demands',
    0.8,
    'service|servici?o|dienst|request|forecast|bedarfe?|besoin|^order|^account|vpi|vci|pvc|vpn|qos|product|trx|transponder',
  ),
  sign('demands', 0.6, 'time|hour|snapshot|interval'),
  sign('demands', 0.3, 'circuit'),
  sign('demands', 0.3, 'company|contract(start|end|term)?|revenue|tariff|sla'),
  sign('links', 0.6, 'provider|carrier|supplier|lessor|leased|anbieter|fournisseur|proveedor'),
  PLANT,
];
/** Traffic may have a column for each year or hour. */
const MOMENT = /^((19|20)\d\d([-/ ].*)?|\d\d?:\d\d(:\d\d)?|\(date\))$/;

const EQUIPMENT_TITLE =
  /eqpt|equip|amplif|^amps?$|roadm|multiplex|muxes|baugruppe|cards?$|shel(f|ves)|chassis|hardware|spares|patch|alarm|ticket|outage|incident|contact|gerate|ausrustung|materiel/;
const EQUIPMENT_HEADER = /^(amp|gain|serial|card|slot|shelf|chassis|firmware|partn(o|umber)|alarm|ticket)/;
const TUNNEL_TITLE = /tunnel|lsp|lightpath|pseudowire|wavelength|lambda|channels?$|trails?$/;

const namesKind = (title: string): boolean => TABLE_KINDS.some((kind) => KINDS[kind].hint.test(title));

/** The first title that says what the table lists, folded. */
export function tellingTitle(titles: string[]): string {
  const patterns = [EQUIPMENT_TITLE, TUNNEL_TITLE, ...SIGNS.map(({ inTitle }) => inTitle)];
  return titles.map(fold).find((text) => namesKind(text) || patterns.some((each) => each.test(text))) ?? '';
}

/** What a table lists, if its title or its headers show that it is no part of a scenario. */
export function otherSubject(title: string, headers: string[]): 'equipment' | 'tunnels' | undefined {
  if (TUNNEL_TITLE.test(title)) return 'tunnels';
  return EQUIPMENT_TITLE.test(title) || headers.some((each) => EQUIPMENT_HEADER.test(fold(each)))
    ? 'equipment'
    : undefined;
}

/** Whether a title speaks of what is carried, such as circuits or services. */
export const namesCarried = (title: string): boolean =>
  SIGNS.some(({ kind, inTitle }) => kind === 'demands' && inTitle.test(title));

export const namesCustomers = (header: string): boolean => CUSTOMER.inHeader.test(fold(header));
export const namesPlant = (header: string): boolean => PLANT.inHeader.test(fold(header));

/** `headers` are those of the columns that hold something. */
export function evidenceOf(headers: string[], { titles, fileName = '', lacking }: Clues): Evidence {
  const evidence: Evidence = {};
  const add = (kind: TableKind, weight: number): number => (evidence[kind] = (evidence[kind] ?? 0) + weight);
  const [title, file, words] = [tellingTitle(titles), fold(fileName), headers.map(fold)];
  for (const kind of TABLE_KINDS) {
    const isNamedIn = (text: string): boolean =>
      KINDS[kind].hint.test(text) || SIGNS.some((each) => each.kind === kind && each.inTitle.test(text));
    if (KINDS[kind].hint.test(title)) add(kind, WEIGHT.title);
    else if (!title && isNamedIn(file)) add(kind, WEIGHT.fileName);
  }
  for (const { kind, weight, inHeader, inTitle } of SIGNS) {
    const isInTitle = inTitle.test(title) && !KINDS.links.hint.test(title);
    if (isInTitle || words.some((word) => inHeader.test(word))) add(kind, weight);
  }
  if (headers.filter((header) => MOMENT.test(header)).length > 1) add('demands', CUSTOMER.weight);
  const isCarried = lacking === 'demands' && namesCarried(title) && !evidence.links;
  if (lacking) add(lacking, isCarried ? WEIGHT.carried : WEIGHT.lacking);
  return evidence;
}
