import { Inputs, type NumberInput } from '../../../site/inputs.js';
import { warning, type SourceMark, type Step, type UsedInput, type Warning } from '../../../site/notes.js';
import type { Properties } from '../../../site/types.js';
import type { Unit } from '../../../site/units.js';
import { phrase, quantity, worded, type Wording } from '../../../site/wording.js';
import type { WallSetting } from '../types.js';

export interface Citation {
  source: string;
  mark: SourceMark;
}

export const OURS: Citation = { source: 'Settlemap', mark: 'ours' };

/** The figures for which a rule was established. */
export interface Studied {
  code: string;
  label: string;
  range: readonly [low: number, high: number];
  unit?: Unit;
  /** Completes "outside the 1 to 2 that ...". */
  basis: string;
}

const isSameStep = (a: Step, b: Step): boolean =>
  (['value', 'equation', 'label'] as const).every((key) => Object.is(a[key], b[key]));

/** Collects the inputs, steps and warnings of a calculation as it runs. */
export class Working {
  readonly inputs: Inputs;
  readonly steps: Step[] = [];
  readonly warnings: Warning[] = [];
  /** Inputs read from the rows of a table. */
  readonly rowInputs: UsedInput[] = [];

  constructor(properties: Properties) {
    this.inputs = new Inputs(properties);
  }

  /** Notes a value and returns it. One that is worked out twice is listed once. */
  step(label: string, value: number, unit: Unit | undefined, equation: Wording, from: Citation): number {
    const step = { label, value, unit, ...worded({ equation }), ...from };
    const isKnown = this.steps.some((each) => isSameStep(each, step));
    if (!isKnown) this.steps.push(step);
    return value;
  }

  warn(level: Warning['level'], code: string, message: Wording): void {
    if (!this.warnings.some((each) => each.code === code)) this.warnings.push(warning(level, code, message));
  }

  /** Warns when `value` is outside what was studied. */
  check(value: number, studied: Studied, outcome = 'The result is an extrapolation.'): number {
    const { code, label, range, unit, basis } = studied;
    if (value < range[0] || value > range[1]) {
      const [low, high] = [quantity('low', range[0], unit), quantity('high', range[1], unit)];
      this.warn(
        'caution',
        code,
        phrase`${label} is ${quantity('value', value, unit)}, outside the ${low} to ${high} that ${basis}. ${outcome}`,
      );
    }
    return value;
  }

  /** A step that the user may replace with a figure of their own. */
  overridable(input: NumberInput, equation: string, from: Citation, compute: () => number): number {
    const own = this.optional(input);
    if (own === undefined) return this.step(input.label, compute(), input.unit, equation, from);
    return this.step(input.label, own, input.unit, `your own ${input.key}`, OURS);
  }

  /** The user's number, or undefined with nothing assumed. */
  optional(input: NumberInput): number | undefined {
    return this.inputs.has(input) ? this.inputs.number(input) : undefined;
  }
}

/** The working for one wall at one stage. */
export class WallWorking extends Working {
  constructor(readonly setting: WallSetting) {
    super(setting.properties);
  }

  /** One of the user's own figures for the full depth, brought to this stage's. */
  atStage(input: NumberInput): number {
    const value = this.inputs.number(input);
    const { depth_m, final_depth_m } = this.setting;
    if (depth_m >= final_depth_m) return value;
    this.warn(
      'note',
      'scaled-to-stage',
      phrase`Your figures are for the full depth of ${quantity('final_depth', final_depth_m, 'm')}. At this stage they are scaled down with the depth dug.`,
    );
    const equation = `${input.key} × H / final H`;
    const scaled = (value * depth_m) / final_depth_m;
    return this.step(`${input.label}, at this stage`, scaled, input.unit, equation, OURS);
  }
}
