/** The flags that settle how a file is read. Those for tables may be given several times, for one table or for all. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { LayerChoice, TableChoice, TableOptions } from '../../formats/tables/choices.ts';
import { TABLE_KINDS } from '../../formats/tables/kinds.ts';
import { OVERHEAD_CHOICES } from '../../model/bandwidth.ts';
import { wholeNumber } from './flags.ts';

export interface TableFlags
  extends Pick<TableOptions, 'decimal' | 'joinSpans' | 'inService' | 'linkPrices'>, LayerChoice {
  overhead?: number;
  encoding?: string;
  kind?: TableChoice[];
  column?: TableChoice[];
  headerRow?: TableChoice[];
}

/** Reads "TABLE::VALUE" or "VALUE". Two colons, as a path or a unit may have one. */
function perTable(read: (value: string) => TableChoice): (text: string, earlier?: TableChoice[]) => TableChoice[] {
  return (text, earlier = []) => {
    const at = text.indexOf('::');
    return [...earlier, at < 0 ? read(text) : { table: text.slice(0, at), ...read(text.slice(at + 2)) }];
  };
}

function readKind(text: string): TableChoice {
  const kinds = [...TABLE_KINDS, 'ignore' as const];
  const kind = kinds.find((each) => each.toLowerCase() === text.toLowerCase());
  if (!kind) throw new InvalidArgumentError(`It must be one of ${kinds.join(', ')}.`);
  return { kind };
}

function readColumn(text: string): TableChoice {
  const [, column, field] = /^(.+)=([^=]+)$/s.exec(text) ?? [];
  if (!column) throw new InvalidArgumentError('It must be COLUMN=FIELD or COLUMN=FIELD:UNIT, such as C=length:mi.');
  return { columns: { [column]: field.trim() } };
}

function readOverhead(text: string): number {
  const overhead = OVERHEAD_CHOICES.find(({ id }) => id === text.toLowerCase())?.overhead ?? Number(text);
  if (overhead > 0 && overhead <= 100) return overhead;
  throw new InvalidArgumentError(
    `It must be ${OVERHEAD_CHOICES.map(({ id }) => id).join(', ')} or a factor such as 1.15.`,
  );
}

export function withTableFlags(command: Command): Command {
  return command
    .option(
      '--overhead <choice>',
      'what traffic counts: cells, aal5, aal1, or the cell Mbit/s for each Mbit/s',
      readOverhead,
    )
    .option('--layer <name>', 'the layer of a Net2Plan design that gives the links')
    .option('--traffic-layer <name>', 'the layer of a Net2Plan design that gives the traffic')
    .option('--encoding <name>', 'the code page of text that is not Unicode, such as windows-1250')
    .option('--join-spans', 'make one link of the spans between amplifier sites and splices in tables')
    .option(
      '--in-service',
      "take lists of switches, trunks and access lines, or an export's plan, as the network in service",
    )
    .option('--link-prices', "give each link of an SNDlib file its smallest module's price")
    .addOption(new Option('--decimal <mark>', 'the decimal mark of numbers such as 1.234').choices(['point', 'comma']))
    .option(
      '--kind <[table::]kind>',
      'what a table lists: nodes, links, users, demands, matrix, risks, existingSwitches, existingTrunks, existingAccess or ignore',
      perTable(readKind),
    )
    .option('--column <[table::]column=field[:unit]>', 'assign a column, by header or letter', perTable(readColumn))
    .option(
      '--header-row <[table::]n>',
      "the row of a table's header; 0 for none",
      perTable((text) => ({ headerRow: wholeNumber(0, 1_000_000)(text) })),
    );
}

export function tableOptions({
  encoding,
  decimal,
  joinSpans,
  inService,
  linkPrices,
  overhead,
  layer,
  trafficLayer,
  kind = [],
  column = [],
  headerRow = [],
}: TableFlags): TableOptions & LayerChoice & Pick<TableFlags, 'encoding' | 'overhead'> {
  return {
    encoding,
    decimal,
    joinSpans,
    inService,
    linkPrices,
    overhead,
    layer,
    trafficLayer,
    choices: [...kind, ...column, ...headerRow],
  };
}
