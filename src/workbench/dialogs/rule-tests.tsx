import { Plus, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { FIGURES, figuresOf, type AssetKind } from '../../risk/figures.js';
import type { Bounds, Tests } from '../../risk/rules/schema.js';
import { inputError } from '../../site/errors.js';
import { Button, IconButton } from '../kit/buttons.js';
import { NumberField, SelectField } from '../kit/fields.js';

type Comparison = keyof Bounds;

const COMPARISONS: [Comparison, string][] = [
  ['at_most', 'at most'],
  ['under', 'under'],
  ['at_least', 'at least'],
  ['over', 'over'],
];

/** One line of the form: a bound on a figure, or what it must be. */
interface Line {
  figure: string;
  comparison?: Comparison;
  value: Tests[string] | number;
}

function linesOf(tests: Tests): Line[] {
  return Object.entries(tests).flatMap(([figure, wanted]): Line[] =>
    typeof wanted === 'object' && !Array.isArray(wanted)
      ? Object.entries(wanted).map(([comparison, value]) => ({
          figure,
          comparison: comparison as Comparison,
          value,
        }))
      : [{ figure, value: wanted }],
  );
}

function testsOf(lines: Line[]): Tests {
  const tests: Tests = {};
  for (const { figure, comparison, value } of lines)
    tests[figure] = comparison
      ? { ...(tests[figure] as Bounds), [comparison]: value }
      : (value as Tests[string]);
  return tests;
}

function firstLine(figure: string, kind: AssetKind): Line {
  const { values } = figuresOf(kind)[figure]!;
  return values ? { figure, value: values[0] } : { figure, comparison: 'at_most', value: 1 };
}

const valueText = (value: unknown): string =>
  [value]
    .flat()
    .map((each) => (each === true ? 'yes' : each === false ? 'no' : String(each)))
    .join(' or ');

/** The tests that must all hold. */
export function RuleTests({
  tests,
  kind,
  onChange,
}: {
  tests: Tests;
  kind: AssetKind;
  onChange: (tests: Tests) => void;
}): JSX.Element {
  const lines = linesOf(tests);
  const figures = Object.entries(FIGURES[kind]).map(([name, { label }]) => [name, label as string] as const);
  const unused = figures.filter(([name]) => !(name in tests));
  const set = (n: number, line: Line): void => onChange(testsOf(lines.with(n, line)));
  return (
    <>
      {lines.map((line, n) => {
        const { values, unit } = figuresOf(kind)[line.figure]!;
        const isFree = ([comparison]: [Comparison, string]): boolean =>
          !lines.some(
            (other) => other !== line && other.figure === line.figure && other.comparison === comparison,
          );
        return (
          <div key={n} class="sm-rule-test" role="group" aria-label={`Test ${n + 1}`}>
            <SelectField
              bare
              label="Figure"
              value={line.figure}
              choices={figures.filter(([name]) => name === line.figure || !(name in tests))}
              onChange={(figure) => set(n, firstLine(figure, kind))}
            />
            {values ? (
              <>
                <span>is</span>
                <SelectField
                  bare
                  label="Value"
                  value={valueText(line.value)}
                  choices={values.map((value) => [valueText(value), valueText(value)])}
                  onChange={(text) =>
                    set(n, { ...line, value: values.find((value) => valueText(value) === text)! })
                  }
                />
              </>
            ) : (
              <>
                <SelectField
                  bare
                  label="Comparison"
                  value={line.comparison!}
                  choices={COMPARISONS.filter(isFree)}
                  onChange={(comparison) => set(n, { ...line, comparison })}
                />
                <NumberField
                  bare
                  label="Value"
                  unit={unit}
                  value={line.value}
                  onChange={(value) => {
                    if (value === undefined)
                      throw inputError('not-a-number', 'Type a number, or remove the test.');
                    set(n, { ...line, value });
                  }}
                />
              </>
            )}
            <IconButton
              icon={X}
              label={`Remove test ${n + 1}`}
              disabled={lines.length === 1}
              onClick={() => onChange(testsOf(lines.toSpliced(n, 1)))}
            />
          </div>
        );
      })}
      {unused.length > 0 && (
        <Button
          look="quiet"
          icon={Plus}
          onClick={() => onChange(testsOf([...lines, firstLine(unused[0][0], kind)]))}
        >
          And another test
        </Button>
      )}
    </>
  );
}
