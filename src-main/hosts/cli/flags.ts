/** Flags that several commands share, and the reading of their values. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { FAILED_ELEMENT_FORMS, parseFailedElement, type FailedElement } from '../../model/failures.ts';

export interface OutputFlags {
  json?: boolean;
  out?: string;
}

/** A reader for a numeric flag. `range` completes "It must be …". */
export function numberIn(range: string, allows: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const value = text.trim() ? Number(text) : NaN;
    if (!Number.isFinite(value) || !allows(value)) throw new InvalidArgumentError(`It must be ${range}.`);
    return value;
  };
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return numberIn(
    `a whole number from ${least} to ${most}`,
    (value) => Number.isInteger(value) && value >= least && value <= most,
  );
}

export function failedElement(text: string): FailedElement {
  const element = parseFailedElement(text);
  if (!element) throw new InvalidArgumentError(`It must be ${FAILED_ELEMENT_FORMS}.`);
  return element;
}

export function timeFlag(seconds: number, description = 'the time to spend'): Option {
  return new Option('--time <seconds>', description)
    .argParser(numberIn('above 0 and at most 86400', (value) => value > 0 && value <= 86_400))
    .default(seconds);
}

export function seedFlag(seed: number): Option {
  return new Option('--seed <n>', 'the seed of the random choices')
    .argParser(wholeNumber(0, 0xffff_ffff))
    .default(seed);
}

export function demandScaleFlag(): Option {
  return new Option('--demand-scale <x>', 'multiply the imported traffic by x').argParser(
    numberIn('a number above 0', (value) => value > 0),
  );
}

export function withOutputFlags(command: Command, result: string): Command {
  return command
    .option('--json', `print the ${result} as JSON instead of a summary`)
    .option('--out <file>', `write the ${result} to a file, as JSON`);
}

/** The seconds that a search may take. With `--iterations` it has no deadline, unless `--time` is given too. */
export function timeLimit(command: Command, time: number | undefined): number | undefined {
  const counted = command.getOptionValue('iterations') !== undefined;
  return counted && command.getOptionValueSource('time') === 'default' ? undefined : time;
}
