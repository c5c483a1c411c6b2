/** Every kind of table: its fields, the headers they are known by, and the header each is written with. */
import { DEMAND_RULES, RULE_LIST } from '../../model/design-rules.ts';
import type { ExistingKind, TableKind } from './choices.ts';
import { atEnd, endHeaders, endPatterns, type End } from './ends.ts';
import { fold } from './sheet.ts';
import type { Dimension } from './units.ts';

export interface Field {
  /** Its name in a scenario file; a dot leads into a nested object. */
  key: string;
  label: string;
  type:
    | 'text'
    | 'names'
    | 'route'
    | 'amount'
    | 'count'
    | 'share'
    | 'longitude'
    | 'latitude'
    | 'number'
    | 'flag'
    | 'word'
    | 'json'
    | 'moment'
    | 'overhead';
  dimension?: Dimension;
  /** For a `word`, the choice. */
  words?: string[];
  /** Folded headers, each with its rank: 0 for the surest. */
  headers: Map<string, number>;
  /** Match further folded headers, which rank below the others. */
  patterns?: RegExp[];
  /** What the unit in its header measures, where it is written without one. */
  headerUnit?: Dimension;
  /** A setting that is written only where it has a value. */
  optional?: boolean;
  /** No scenario has it, so it is never written. */
  importOnly?: boolean;
  /** Its column says nothing about the kind of the table. */
  incidental?: boolean;
  /** Its column is found by `settlePrices`. */
  price?: boolean;
}

/** Headers of this rank count only where something else speaks for the kind. */
export const LAST_RANK = 5;

export interface Kind {
  label: string;
  /** Matches the folded name of a sheet or a file, or a title. */
  hint: RegExp;
  /** Of a list of the network in service: matches a folded title, less the words for "in service". */
  subject?: RegExp;
  fields: Field[];
  /** Each entry lists fields of which a table, and each of its rows, must have one. */
  needs: string[][];
}

/** `synonyms` has ranks parted by "|", the surest first. */
function field(key: string, label: string, type: Field['type'] | Dimension | string[], synonyms = ''): Field {
  const ranks = `${fold(label)} ${synonyms}`.split('|').map((rank) => rank.match(/\S+/g) ?? []);
  const headers = new Map(ranks.flatMap((words, rank) => words.map((word) => [word, rank] as const)).reverse());
  if (Array.isArray(type)) return { key, label, headers, type: 'word', words: type };
  const measured = type === 'length' || type === 'traffic' || type === 'capacity' || type === 'time';
  return measured ? { key, label, headers, type: 'amount', dimension: type } : { key, label, headers, type };
}

/** The fields of those design rules that have none among `spelled`. They are left out of a file unless they are set. */
function ruleFields(rules: typeof RULE_LIST, prefix: string, spelled: Field[]): Field[] {
  const derived = rules.map(([name, { label, unit, kind, choices, absent }]) => {
    const words = typeof absent === 'string' && choices?.map(([value]) => String(value));
    const figure = kind === 'count' || kind === 'share' ? kind : unit === 'ms' ? 'time' : 'amount';
    return field(prefix + name, label, words || (typeof absent === 'boolean' ? 'flag' : figure), fold(name));
  });
  const others = derived.filter(({ key }) => !spelled.some((own) => own.key === key));
  return [...spelled, ...others.map((own) => ({ ...own, optional: true }))];
}

const end = (key: string, label: string, which: End): Field => ({
  ...field(key, label, 'text', endHeaders(which)),
  patterns: endPatterns(which),
});
const importOnly = (own: Field, more: Partial<Field> = {}): Field => ({ ...own, importOnly: true, ...more });
const incidental = (own: Field): Field => importOnly(own, { incidental: true });

/** A column that any kind of table may have by chance, but that a scenario does hold. */
const aside = (own: Field): Field => ({ ...own, incidental: true });

const price = (key: string, label: string): Field => ({ ...aside(field(key, label, 'amount')), price: true });
const optional = (own: Field): Field => ({ ...own, optional: true });

/** The second column of a value that is given for each direction. */
const backOf = (key: string, label: string, dimension: Dimension): Field =>
  incidental(field(`${key}Back`, `${label} back`, dimension));

const LONGITUDE = 'lon long lng langengrad laengengrad longitud longitudine долгота hosszusag';
const LATITUDE = 'lat breitengrad breite latitud latitudine широта szelesseg';
/** In German, a length and a longitude are one word. */
const LAENGE = { from: /^lae?nge(von|start)$/, to: /^lae?nge(nach|ziel)$/ };
const ofSite = (words: string): RegExp[] => [
  new RegExp(`^(gps|geo|wgs84|decimal|site|node|pop|station|location|point)(${words})$`),
];
const endPosition = (key: string, label: string, which: End): Field[] =>
  (
    [
      ['Lon', 'longitude', 'longitude', `longitude ${LONGITUDE}`],
      ['Lat', 'latitude', 'latitude', `latitude ${LATITUDE}`],
      ['X', 'X', 'number', 'x easting xcoord'],
      ['Y', 'Y', 'number', 'y northing ycoord'],
    ] as const
  ).map(([axis, name, type, words]) =>
    importOnly(field(key + axis, `${label} ${name}`, type), {
      patterns: [atEnd(which, words), ...(axis === 'Lon' ? [LAENGE[which]] : [])],
      ...(type === 'number' && { headerUnit: 'length' }),
    }),
  );

const STATUS = incidental(field('status', 'Status', 'text', '| | state lifecycle zustand statut etat estado stato'));
const SPEEDS =
  'speed linkspeed linespeed portspeed circuitspeed linerate commitrate cir geschwindigkeit debit velocidad velocidade velocita';
/** Headers with a word of length that give something else: a figure per km, a position along the route, a unit. */
const NO_LENGTH =
  '(?!from|to(?!t)|start|end|von|bis|max|min|.*(loss|cost|price|per|db|atten|delay|slack|spare|burst|queue|wave|wellen|prefix|packet|frame|unit|uom|einheit|admin|contract|shape|patch|jumper|drop|von$|nach$))';
const LENGTHS = [
  new RegExp(`^${NO_LENGTH}(route|fib(re|er)|cable|span|link|section|total)kms?$`),
  new RegExp(`^${NO_LENGTH}.*(length|distanc|longueur|(?<!f)lae?nge(?!n)|comprimento|lunghezza)`),
];
/** The name of a national grid before an axis. */
const GRID = '(osgb|bng|ngr|utm|gk|lv|rd|lambert|mga|nztm|itm|grid)\\d*';
const TIMES = 'period month week hour interval snapshot slot step sample monat stunde mois heure mes hora';
const PLACE = 'site city town location station pop place knoten standort stadt ort ville noeud nodo varos csomopont';
const RISKS =
  'risk risks riskgroup riskgroups sharedrisk sharedriskgroup sharedriskgroups sharedrisklinkgroup sharedrisklinkgroups srlg srlgs srg srgs duct ducts conduit';
/** A link in several groups may have a column for each. */
const RISK_COLUMNS = [/^(risk|riskgroup|srlg|srg|duct|conduit)(ids?|name|no|number|values?|ref)?\d*$/];
const DUAL_HOMED = field('dualHomed', 'Dual-homed', 'flag', 'dualhoming dualhome');
const ROLES = ['access', 'transit'];
/** JSON for what no column holds, so that nothing of a scenario is lost in a table. */
export const OTHER = field('other', 'Other fields', 'json');

const kind = (label: string, hint: RegExp, needs: string, ...fields: Field[]): Kind => ({
  label,
  hint,
  fields: [...fields, OTHER],
  needs: needs.split(' ').map((choice) => choice.split('|')),
});

const NEVER = /$^./;

/** Its title does not count among the clues to other kinds: `takeExistingTables` finds it. */
const existingKind = (label: string, subject: RegExp, needs: string, ...fields: Field[]): Kind => ({
  ...kind(label, NEVER, needs, ...fields, STATUS),
  subject,
});
const trunkEnd = (key: string, label: string, which: End): Field => ({
  ...field(key, label, 'text', `| ${endHeaders(which)}`),
  patterns: endPatterns(which),
});
const CIRCUIT_RATE: Field = {
  ...field(
    'rate',
    'Rate',
    'text',
    `trunkrate accessrate portrate | accessspeed interface level stm ${SPEEDS} | bandwidth bitrate capacity | type`,
  ),
  headerUnit: 'traffic',
};
const ROUTES = [
  field(
    'route',
    'Route',
    'route',
    'workingroute sdhroute mainroute primaryroute | path workingpath routing | via links',
  ),
  field(
    'protectionRoute',
    'Protection route',
    'route',
    'protectroute backuproute spareroute | protectionpath protectpath backuppath | protection protected',
  ),
];
const QUANTITY = 'count quantity qty anzahl quantite cantidad';

/** Of two kinds that fit a table equally well, the earlier is taken. */
export const KINDS: Record<TableKind, Kind> = {
  links: kind(
    'Links',
    /link|edge|fib(re|er)|span|cable|section|topolog|strecke|faser|kabel|liaison|troncon|enlace|tramo/,
    'a|aLon|aX b|bLon|bX',
    field('id', 'Id', 'text', 'linkid edgeid spanid | link edge span section code | name linkname label circuitid cid'),
    end('a', 'From', 'from'),
    end('b', 'To', 'to'),
    {
      patterns: LENGTHS,
      ...field(
        'km',
        'Length',
        'length',
        'km len linklength fibrelength fiberlength routelength cablelength spanlength lange laenge longueur longitud hossz comprimento lunghezza lengte длина | distance dist entfernung distanz distancia distanza afstand расстояние tavolsag | routedistance fibredistance fiberdistance spandistance totallength sectionlength segmentlength opticallength kabellange streckenlange mileage',
      ),
    },
    field(
      'vc4',
      'Free capacity',
      'capacity',
      `free sparecapacity spare availablecapacity available | capacity cap linkcapacity vc4 vc4count numberof noof kapazitat kapazitaet capacite capacidad kapacitas capacidade capacita | bandwidth bw speed linkspeed rate linerate bitrate stm stmn stmlevel level sdhlevel levelcapacity levelrate linkrate linkbandwidth | bandbreite ${SPEEDS}`,
    ),
    field('ring', 'Ring', 'text', 'ringid ringname'),
    field('autoKm', 'Length follows coordinates', 'flag'),
    aside({ ...field('risks', 'Shared risks', 'names', RISKS), patterns: RISK_COLUMNS }),
    price('cost', 'Link price'),
    price('costPerYear', 'Link price per year'),
    aside(
      field(
        'expansion.vc4',
        'Expansion step',
        'capacity',
        'expansioncapacity expansionvc4 upgradestep upgradecapacity',
      ),
    ),
    price('expansion.cost', 'Expansion price'),
    price('expansion.costPerYear', 'Expansion price per year'),
    backOf('km', 'Length', 'length'),
    backOf('vc4', 'Capacity', 'capacity'),
    ...endPosition('a', 'From', 'from'),
    ...endPosition('b', 'To', 'to'),
    STATUS,
  ),
  nodes: kind(
    'Nodes',
    /node|site|cit(y|ies)|location|station|vertices|knoten|standort|noeud|nodo/,
    'id|name',
    field('id', 'Id', 'text', `nodeid siteid | code nodecode sitecode key identifier | node | site station pop`),
    field('name', 'Name', 'text', `nodename sitename | label cityname nom nombre nev || ${PLACE} node`),
    {
      ...field('lon', 'Longitude', 'longitude', `${LONGITUDE} | lange laenge`),
      patterns: ofSite('lon|long|lng|longitude'),
    },
    { ...field('lat', 'Latitude', 'latitude', LATITUDE), patterns: ofSite('lat|latitude') },
    {
      ...field(
        'x',
        'X',
        'number',
        'xcoord xcoordinate coordx posx xpos easting eastings rechtswert ostwert utmx utme utmeasting east',
      ),
      patterns: [new RegExp(`^${GRID}(e|x|east(ing)?)$`), ...ofSite('x')],
      headerUnit: 'length',
    },
    {
      ...field(
        'y',
        'Y',
        'number',
        'ycoord ycoordinate coordy posy ypos northing northings hochwert nordwert utmy utmn utmnorthing north',
      ),
      patterns: [new RegExp(`^${GRID}(n|y|north(ing)?)$`), ...ofSite('y')],
      headerUnit: 'length',
    },
    field('candidate', 'Candidate', 'flag', 'iscandidate switchcandidate candidatesite switchsite switchallowed'),
    price('siteCost', 'Site cost'),
    price('siteCostPerYear', 'Site cost per year'),
    incidental(DUAL_HOMED),
    incidental(field('siteType', 'Site type', 'text', '| | type nodetype typ tipo')),
  ),
  users: kind(
    'Users',
    /user|customer|client|subscriber|kunde/,
    'node',
    field(
      'id',
      'User',
      'text',
      'userid customerid clientid | customer client subscriber id kunde cliente | name username customername',
    ),
    field('node', 'Node', 'text', `nodeid homenode accessnode attachedto at | nodename siteid ${PLACE}`),
    {
      ...field(
        'rate',
        'Rate',
        'text',
        `accessrate portrate | access interface porttype linerate speed | accessspeed accesstype accessbandwidth interfacespeed interfacetype bandwidth bw bitrate bandbreite anschluss acces acceso ${SPEEDS}`,
      ),
      headerUnit: 'traffic',
    },
    field(
      'ports',
      'Ports',
      'count',
      'portcount numberofports noofports | lines accesslines port count | quantity qty numberoflines nooflines circuits anzahl menge quantite cantidad quantidade quantita',
    ),
    field('switchAt', 'Switch at', 'text', 'homeswitch pinnedto switchnode | switch'),
    aside(DUAL_HOMED),
  ),
  demands: kind(
    'Demands',
    /demand|traffic|flow|verkehr|trafic/,
    'from to mbps|onOff.peakMbps',
    end('from', 'From', 'from'),
    end('to', 'To', 'to'),
    field(
      'mbps',
      'Traffic',
      'traffic',
      `mbps demand demandvalue trafficdemand verkehr trafic trafico forgalom | bandwidth bw bitrate rate datarate throughput volume load flow bandbreite pathbandwidth requestedbandwidth requiredbandwidth servicebandwidth offeredtraffic demanda anchodebanda larguradebanda bandepassante | value amount size | | | capacity ${SPEEDS}`,
    ),
    field(
      'count',
      'Connections',
      'count',
      'count connectioncount numberofconnections | circuits pvcs quantity qty | anzahl quantite cantidad quantidade',
    ),
    field('duplex', 'Duplex', 'flag', 'bidirectional bidir twoway bothways symmetric | direction'),
    field('onOff.peakMbps', 'Peak', 'traffic', 'peakrate peakbandwidth peaktraffic pcr'),
    field('onOff.meanMbps', 'Mean', 'traffic', 'meanrate meanbandwidth meantraffic average averagerate avg scr'),
    field('onOff.burstMs', 'Burst', 'time', 'burstlength bursttime burstduration meanburst'),
    field('onOff.loss', 'Loss', 'share', 'lossratio lossprobability cellloss celllossratio clr'),
    field('onOff.delayMs', 'Delay', 'time', 'maxdelay'),
    ...ruleFields(DEMAND_RULES, '', [field('overhead', 'Cell overhead', 'overhead', 'overhead | aal adaptationlayer')]),
    aside(field('restore', 'Restore', 'flag', 'restored restorable')),
    backOf('mbps', 'Traffic', 'traffic'),
    incidental(field('date', 'Date', 'moment', `| | day year datum jahr annee fecha ano data ${TIMES}`)),
    incidental(
      field(
        'time',
        'Time',
        'moment',
        `| | timestamp datetime ts t epoch timeslot starttime sampletime polltime measuredat polledat recordedat collectedat zeit uhrzeit ${TIMES}`,
      ),
    ),
    STATUS,
  ),
  matrix: { label: 'Traffic matrix', hint: /matri(x|ces)/, fields: [], needs: [] },
  risks: kind(
    'Shared risks',
    /risk|srlg|^srgs?$/,
    'groups links|a',
    {
      ...field('groups', 'Risk group', 'names', `${RISKS} | | | | | group groupname groupid name`),
      patterns: RISK_COLUMNS,
    },
    field('links', 'Links', 'text', 'link linkid linkids | span spans spanid members member edge edges linkname'),
    end('a', 'From', 'from'),
    end('b', 'To', 'to'),
  ),
  rates: kind(
    'Rates',
    /^rates$/,
    'id lineMbps payloadMbps vc4 g1 g2',
    field('id', 'Rate', 'text', '| id name'),
    field('lineMbps', 'Line rate', 'traffic', 'line'),
    field('payloadMbps', 'Payload', 'traffic'),
    field('vc4', 'VC-4', 'amount'),
    field('g1', 'g1', 'amount'),
    field('g2', 'g2', 'amount'),
    price('g2PerYear', 'g2 per year'),
  ),
  switchTypes: kind(
    'Switch types',
    /switchtypes/,
    'id capacityMbps cost',
    field('id', 'Switch type', 'text', '| id type name model'),
    field('capacityMbps', 'Capacity', 'traffic'),
    field('cost', 'Cost', 'amount', 'price'),
    field('bufferCells', 'Buffer cells', 'count', 'buffer buffersize portbuffer | cells'),
    price('costPerYear', 'Cost per year'),
  ),
  lockedSwitches: kind(
    'Locked switches',
    /lockedswitches/,
    'node type',
    field('node', 'Locked at', 'text'),
    field('type', 'Switch type', 'text', 'type'),
    field('role', 'Role', ROLES),
    field('parent', 'Parent', 'text'),
  ),
  lockedTrunks: kind(
    'Locked trunks',
    /lockedtrunks/,
    'a b rate',
    field('a', 'Locked from', 'text'),
    field('b', 'Locked to', 'text'),
    field('rate', 'Rate', 'text'),
    field('aRole', 'From role', ROLES),
    field('bRole', 'To role', ROLES),
    field('trunk', 'Trunk id', 'text'),
  ),
  existingSwitches: existingKind(
    'Switches in service',
    /^(switch(es)?(inventory)?|commutateurs)$/,
    'node type|capacityMbps',
    field('id', 'Switch', 'text', 'switchid | switchname hostname | id | name'),
    field('node', 'Node', 'text', `nodeid siteid sitecode | nodename sitename | site | ${PLACE}`),
    field('type', 'Type', 'text', 'switchtype | model switchmodel typ | size'),
    field('role', 'Role', 'text', '| level tier layer'),
    field('parent', 'Parent', 'text', 'transitswitch parentswitch'),
    field('standbyParent', 'Standby parent', 'text'),
    importOnly(field('capacityMbps', 'Capacity', 'traffic', 'switchcapacity | throughput fabric kapazitat')),
  ),
  existingTrunks: existingKind(
    'Trunks in service',
    /^trunks?(inventory)?$/,
    'a b rate',
    field('id', 'Trunk', 'text', 'trunkid | trunkname circuitid | id circuit | name'),
    trunkEnd('a', 'From switch', 'from'),
    trunkEnd('b', 'To switch', 'to'),
    CIRCUIT_RATE,
    ...ROUTES,
    importOnly(
      field('count', 'Parallel trunks', 'count', `trunks numberoftrunks nooftrunks parallel | ${QUANTITY} circuits`),
    ),
  ),
  existingAccess: existingKind(
    'Access lines in service',
    /^(access(lines?|circuits?)?|customerlines|tails)$/,
    'user|node switch',
    field(
      'user',
      'User',
      'text',
      'userid | customer client subscriber kunde | customername username customerid | name',
    ),
    field(
      'switch',
      'Switch',
      'text',
      'switchid homeswitch | switchat switchsite switchnode homedon homedto servingswitch | to zend bend',
    ),
    CIRCUIT_RATE,
    field('ports', 'Ports', 'count', `portcount numberofports noofports | lines accesslines | ${QUANTITY}`),
    ...ROUTES,
    field('standby.switch', 'Standby switch', 'text', 'backupswitch secondswitch secondaryswitch | standby'),
    field('standby.route', 'Standby route', 'route', 'standbypath'),
    importOnly(
      field('node', 'Node', 'text', `customersite usersite usernode | sitename nodename | site | ${PLACE} | from aend`),
    ),
  ),
  existingExpansions: existingKind(
    'Expansions in service',
    /^expansions?$/,
    'link',
    field('link', 'Link', 'text', 'linkid | span id'),
    field('count', 'Steps', 'count', `| ${QUANTITY}`),
  ),
  settings: kind(
    'Settings',
    /settings/,
    'setting',
    field('setting', 'Setting', 'text'),
    field('value', 'Value', 'text'),
  ),
};

export const TABLE_KINDS = Object.keys(KINDS) as TableKind[];

/** The lists of the network in service, by their kinds of table. */
export const EXISTING_LISTS = {
  existingSwitches: 'switches',
  existingTrunks: 'trunks',
  existingAccess: 'access',
  existingExpansions: 'expansions',
} as const;
export const EXISTING_KINDS = Object.keys(EXISTING_LISTS) as ExistingKind[];
/** Between the links of a route in a cell. */
export const ROUTE_SEPARATOR = ' > ';

/** The rows of the settings table. A file whose settings give the version holds a whole scenario. */
export const VERSION = field('version', 'Scenario format', 'count');
export const NOTE = field('notes', 'Note', 'text');
export const SETTINGS: Field[] = [
  VERSION,
  field('name', 'Name', 'text'),
  field('cost.perHop', 'Cost per hop', 'amount', 'perhop'),
  field('cost.perKm', 'Cost per km', 'amount', 'perkm'),
  optional(field('cost.perHopPerYear', 'Cost per hop per year', 'amount', 'perhopperyear')),
  optional(field('cost.perKmPerYear', 'Cost per km per year', 'amount', 'perkmperyear')),
  optional(field('cost.perMove', 'Cost per move', 'amount', 'permove')),
  optional(field('horizon.years', 'Horizon in years', 'count', 'horizon horizonyears years')),
  optional(field('horizon.discountRate', 'Discount rate', 'share', 'wacc')),
  ...ruleFields(RULE_LIST, 'design.', [
    field('design.allocation', 'Allocation', ['peak', 'effective']),
    field('design.maxUtilisation', 'Max utilisation', 'share', 'maxutilization'),
    { ...field('design.overhead', 'Cell overhead', 'overhead', 'overhead'), optional: true },
    field('design.maxHops', 'Max hops', 'count'),
    field('design.levels', 'Levels', 'count'),
    field('design.maxRegionSize', 'Max region size', 'count'),
    field('design.protection', 'Protection', ['none', 'trunks', 'access', 'all']),
  ]),
  OTHER,
];

/** The titles of a plan's tables, which are written for reading and are not imported. */
export const PLAN_TITLES = [
  'Plan cost',
  'Plan switches',
  'Plan access',
  'Plan trunks',
  'Plan PVCs',
  'Plan backups',
  'Plan expansions',
  'Buy list',
  'Buy list totals',
] as const;
