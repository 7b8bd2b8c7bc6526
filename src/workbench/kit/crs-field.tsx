import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { crsLabel, resolveCrs, searchCrs, type CrsChoice } from '../../geo/crs/crs.js';
import { messageOf } from '../../site/errors.js';
import { useMapState } from '../context.js';
import { Row } from './buttons.js';
import { TextField } from './fields.js';

const MAX_CHOICES = 8;

interface CrsFieldProps {
  label: string;
  value: string | null;
  placeholder: string;
  onChange: (definition: string | null) => void;
}

/** False for text that the field is showing an error for, or is about to. */
export const namesGrid = (text: string): Promise<boolean> =>
  resolveCrs(text).then(
    () => true,
    () => false,
  );

/** Takes a code, a name or the text of a .prj. Words that fit several grids list them. */
export function CrsField({ label, value, placeholder, onChange }: CrsFieldProps): JSX.Element {
  const { map } = useMapState();
  const [name, setName] = useState('');
  const [search, setSearch] = useState<{ text: string; choices: CrsChoice[]; error?: string } | null>(null);
  useEffect(() => {
    setName('');
    if (value)
      resolveCrs(value).then(
        (crs) => setName(crsLabel(crs)),
        () => setName(value),
      );
  }, [value]);
  const choose = (definition: string | null): void => {
    setSearch(null);
    onChange(definition);
  };
  const look = async (text: string): Promise<void> => {
    // At once, so that a click on Import or Download straight after typing cannot use the grid from before.
    choose(text || null);
    try {
      if (text) await resolveCrs(text);
    } catch (error) {
      const choices = (await searchCrs(text, map.getCenter().toArray())).slice(0, MAX_CHOICES);
      setSearch({
        text,
        choices,
        error: choices.length > 0 ? 'Choose one of these, or type its code.' : messageOf(error),
      });
    }
  };
  return (
    <>
      <TextField
        wide
        label={label}
        value={search?.text ?? name}
        placeholder={placeholder}
        error={search?.error}
        onChange={(text) => void look(text)}
      />
      {search && (
        <div class="sm-list">
          {search.choices.map(({ code, name: title, unit }) => (
            <Row key={code} title={title} detail={`${code}, in ${unit}`} onClick={() => choose(code)} />
          ))}
        </div>
      )}
    </>
  );
}
