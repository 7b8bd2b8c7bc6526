import { LAYER_TITLES } from '../formats/write/layer-titles.js';
import { BUILT_IN_SETS } from '../risk/rules/read.js';
import type { ChoiceInput } from '../site/inputs.js';
import { DRILLING } from '../sources/excavation/methods/case-records.js';
import { SOIL } from '../sources/excavation/methods/soil-class.js';
import { SUPPORT_CLASS } from '../sources/excavation/methods/support.js';
import { SHORING } from '../sources/excavation/trench/inputs.js';
import type { Arguments } from './arguments.js';
import { OUTPUT_FORMATS } from '../formats/write/writers.js';
import { jsonText } from './terminal.js';

type Choices = ChoiceInput['choices'];

/** What a form for the command needs to know: the values of each flag that takes a name, and the layers from the bottom of a map to its top. */
export function description(): { choices: Record<string, Choices>; layers: Choices } {
  return {
    choices: {
      soil: SOIL.choices,
      support: SUPPORT_CLASS.choices,
      drilling: DRILLING.choices,
      shoring: SHORING.choices,
      rules: BUILT_IN_SETS.map(({ name, title = name }) => ({ value: name, label: title })),
      format: OUTPUT_FORMATS.map(({ id, label }) => ({ value: id, label })),
    },
    layers: Object.entries(LAYER_TITLES).map(([value, label]) => ({ value, label })),
  };
}

export function run(args: Arguments): void {
  const described = description();
  const lines = Object.entries(described.choices).flatMap(([flag, choices]) => [
    `--${flag}`,
    ...choices.map(({ value, label }) => `  ${value.padEnd(20)}${label}`),
  ]);
  process.stdout.write(args.has('json') ? jsonText(described) : `${lines.join('\n')}\n`);
}
