import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../model/diagnostic.ts';
import { refuseOversizeJson } from './json-limits.ts';
import { parseScenario } from '../model/parse-scenario.ts';
import { SCENARIO_FORMAT } from '../model/scenario.ts';
import type { ImportFormat } from './format.ts';
import { EMBEDDED_PREFIX } from './sndlib-native.ts';
import { withinFile } from './source.ts';

const CAUSES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidNumberFormat: 'this is not a number',
  PropertyNameExpected: 'a field name in double quotes is expected; is there a comma too many?',
  ValueExpected: 'a value is expected; is there a comma too many?',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more text after the end',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'a closing quote is missing',
  InvalidEscapeCharacter: 'a backslash in text must be doubled',
  InvalidCharacter: 'text must not hold a tab or another control character',
};

/** JSON.parse does not always say where it stopped, so a failed text is read again by a parser that does. */
function throwFirstError(text: string): void {
  visit(
    text,
    {
      onError(code, offset, length, line, column) {
        const found = text.slice(offset, offset + Math.min(length, 30));
        const cause = found
          ? (CAUSES[printParseErrorCode(code)] ?? `${found} is not expected here`)
          : 'the file ends too early';
        const stop = cause.endsWith('?') ? '' : '.';
        throw new InputError(`not valid JSON at line ${line + 1}, column ${column + 1}: ${cause}${stop}`);
      },
    },
    { disallowComments: true },
  );
}

export function parseJson(text: string): unknown {
  refuseOversizeJson(text);
  try {
    return JSON.parse(text);
  } catch {
    throwFirstError(text);
    throw new InputError('not valid JSON.');
  }
}

/** Claims every JSON object, so as to say what keeps it from being a scenario. Other JSON formats go before it. */
export const scenarioJson: ImportFormat = {
  name: 'Trunkline scenario',
  recognises: ({ text }) =>
    text.trimStart().startsWith('{') || (text.includes(`"${SCENARIO_FORMAT}"`) && !text.includes(EMBEDDED_PREFIX)),
  read: ({ name, json }) => ({ scenario: withinFile(name, () => parseScenario(json)) }),
};
