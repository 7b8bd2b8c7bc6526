import { expect, test } from 'vitest';
import { InputError, inputError, within } from '../../src/site/errors.js';
import { warning } from '../../src/site/notes.js';
import { formatWording, phrase, quantity, textOf } from '../../src/site/wording.js';

const settles = phrase`settles ${quantity('settlement', 50.8, 'mm')} over ${quantity('length', 3.048, 'm')}`;

test("a sentence converts its figures but not the user's words", () => {
  expect(formatWording(phrase`"${'300 mm main'}" ${settles}, for ${5} months.`, 'us')).toBe(
    '"300 mm main" settles 2 in over 10 ft, for 5 months.',
  );
});

test('a warning keeps its metric message and its quantities through JSON', () => {
  const copy = JSON.parse(JSON.stringify(warning('note', 'example', settles)));
  expect(copy.message).toBe('settles 50.8 mm over 3.05 m');
  expect(copy.phrases.message).toContainEqual({ name: 'length', value: 3.048, unit: 'm' });
  expect(textOf(copy, 'message', 'us')).toBe('settles 2 in over 10 ft');
  expect(warning('note', 'plain', phrase`${0} figures`)).toEqual({
    level: 'note',
    code: 'plain',
    message: '0 figures',
  });
});

test('an error keeps its code and its quantities as its place is filled in', () => {
  expect.assertions(3);
  try {
    within({ file: 'a.geojson' }, () => {
      throw inputError('example', settles, { label: 'pipe 1' });
    });
  } catch (error) {
    expect(error).toMatchObject({
      code: 'example',
      message: 'a.geojson, pipe 1: settles 50.8 mm over 3.05 m',
    });
    expect(formatWording((error as InputError).wording.problem, 'us')).toBe('settles 2 in over 10 ft');
  }
  expect(new InputError('Plain.', { field: 'x' })).toMatchObject({
    message: 'Plain.',
    place: { field: 'x' },
  });
});
