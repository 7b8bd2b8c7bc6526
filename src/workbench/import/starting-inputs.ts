import { listed } from '../../presentation/text.js';
import { kindOf } from '../../site/features.js';
import { Inputs, isBlank, type Input } from '../../site/inputs.js';
import { warning, type Warning } from '../../site/notes.js';
import type { Properties, SiteFeature } from '../../site/types.js';
import { joined, phrase, quantity, type Wording } from '../../site/wording.js';
import { likelyMethod } from '../../sources/excavation/methods/methods.js';
import { soilClass } from '../../sources/excavation/methods/soil-class.js';
import { isWorks, sourceKindOf } from '../../sources/kinds.js';

/** What a drawn one starts with and this one lacks. A pit whose inputs point to a method keeps that method. */
function lacking(feature: SiteFeature): Properties {
  const { properties } = feature;
  const drawn = sourceKindOf(kindOf(feature))?.drawn ?? {};
  const hasPeak = !isBlank(properties.method) || !isBlank(properties.max_settlement_mm);
  const isSettled = (key: string): boolean =>
    (key === 'axis_depth_m' && !isBlank(properties.vertex_depths_m)) ||
    (key === 'soil' && hasPeak) ||
    (key === 'method' && likelyMethod(new Inputs(properties)) !== soilClass);
  return Object.fromEntries(
    Object.entries(drawn).filter(([key]) => isBlank(properties[key]) && !isSettled(key)),
  );
}

function described(input: Input, value: unknown): Wording {
  const shown =
    input.type === 'number'
      ? quantity(input.key, Number(value), input.unit)
      : (
          (input.type === 'choice' && input.choices.find((each) => each.value === value)?.label) ||
          String(value)
        ).toLowerCase();
  return phrase`${input.label.toLowerCase()} ${shown}`;
}

/** Imported works get what drawn ones start with, wherever the file does not say. */
export function withStartingInputs(imported: SiteFeature[]): {
  features: SiteFeature[];
  warnings: Warning[];
} {
  const warnings = new Map<string, Warning>();
  const features = imported.map((feature) => {
    if (!isWorks(feature)) return feature;
    const added = lacking(feature);
    const source = sourceKindOf(kindOf(feature));
    if (!source || Object.keys(added).length === 0) return feature;
    const properties = { ...feature.properties, ...added };
    const inputs = source
      .form(properties)
      .flatMap((group) => group.inputs)
      .filter(({ key }) => key in added && key !== 'method');
    if (inputs.length > 0) {
      const names = listed(inputs.map(({ label }) => label.toLowerCase()));
      const values = joined(
        inputs.map((input) => described(input, added[input.key])),
        ', ',
      );
      const message = phrase`The file does not give the ${source.kind}’s ${names}. Assumed: ${values}. Click it to change that.`;
      warnings.set(`${source.kind} ${names}`, warning('caution', 'inputs-assumed', message));
    }
    return { ...feature, properties };
  });
  return { features, warnings: [...warnings.values()] };
}
