import { parseScenario } from '../model/parse-scenario.ts';
import { SCENARIO_FORMAT } from '../model/scenario.ts';
import type { ImportFormat } from './format.ts';
import { EMBEDDED_PREFIX } from './sndlib-native.ts';
import { withinFile } from './source.ts';

/** Claims every JSON object, so as to say what keeps it from being a scenario. Other JSON formats go before it. */
export const scenarioJson: ImportFormat = {
  name: 'Trunkline scenario',
  recognises: ({ text }) =>
    text.trimStart().startsWith('{') || (text.includes(`"${SCENARIO_FORMAT}"`) && !text.includes(EMBEDDED_PREFIX)),
  read: ({ name, json }) => ({ scenario: withinFile(name, () => parseScenario(json)) }),
};
