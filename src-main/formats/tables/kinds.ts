/** Every kind of table: its fields, the headers they are known by, and the header each is written with. */
import { DEMAND_RULES } from '../../model/design-rules.ts';
import type { TableKind } from './choices.ts';
import { atEnd, type End } from './ends.ts';
import { EXISTING_TABLES } from './existing-kinds.ts';
import {
  aside,
  backOf,
  end,
  field,
  importOnly,
  incidental,
  kind,
  PLACE,
  price,
  ruleFields,
  SPEEDS,
  STATUS,
  type Field,
  type Kind,
} from './fields.ts';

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
const RISKS =
  'risk risks riskgroup riskgroups sharedrisk sharedriskgroup sharedriskgroups sharedrisklinkgroup sharedrisklinkgroups srlg srlgs srg srgs duct ducts conduit';
/** A link in several groups may have a column for each. */
const RISK_COLUMNS = [/^(risk|riskgroup|srlg|srg|duct|conduit)(ids?|name|no|number|values?|ref)?\d*$/];
const DUAL_HOMED = field('dualHomed', 'Dual-homed', 'flag', 'dualhoming dualhome');
const ROLES = ['access', 'transit'];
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
    field('g1', 'g1', 'amount', 'transportfactor transportfactorg1'),
    field('g2', 'g2', 'amount', 'fixedprice fixedpriceg2'),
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
  ...EXISTING_TABLES,
  settings: kind(
    'Settings',
    /settings/,
    'setting',
    field('setting', 'Setting', 'text'),
    field('value', 'Value', 'text'),
  ),
};

export const TABLE_KINDS = Object.keys(KINDS) as TableKind[];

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
