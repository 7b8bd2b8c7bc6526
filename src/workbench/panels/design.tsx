import type { JSX } from 'preact';
import { kindOf, nameOf, setSettings } from '../../site/features.js';
import { isDesign, WORKS_KINDS } from '../../sources/kinds.js';
import { useQuantity, useMapState } from '../context.js';
import { Button, Row } from '../kit/buttons.js';
import { Section } from '../kit/containers.js';
import { TextField } from '../kit/fields.js';
import { Essentials } from '../inspect/excavation.js';
import { Verdict } from '../inspect/verdict.js';
import { capitalised, listed } from '../../presentation/text.js';
import { kindIcon } from '../kit/icons.js';
import { Rock } from './rock.js';
import { figureOf } from '../../presentation/design.js';
import { boresText } from '../../presentation/causes.js';
import { DEPTH } from '../../sources/excavation/inputs.js';
import { DUG_KINDS } from '../../sources/excavation/trench/inputs.js';
import { RuleChoice } from './rule-choice.js';

export function Design(): JSX.Element {
  const state = useMapState();
  const quantity = useQuantity();
  const site = state.history.committed.value;
  const design = state.featureIndex.value.others.filter(({ feature }) => isDesign(feature));
  const pits = design.filter(({ feature }) => kindOf(feature) === 'excavation');
  const bores = state.results.stale.value ? [] : (state.results.latest.value?.findings.bores ?? []);
  const setText = (key: 'name' | 'description') => (text: string) =>
    state.edit(`change the site's ${key}`, (each) => setSettings(each, { [key]: text || undefined }));
  return (
    <>
      {pits.length === 1 && (
        <Section title={nameOf(pits[0].feature, pits[0].index)}>
          <Essentials index={pits[0].index} />
          <Verdict />
          <Button onClick={() => state.reveal({ index: pits[0].index })}>
            Outline, walls, stages and more
          </Button>
        </Section>
      )}
      <Section title={capitalised(listed(WORKS_KINDS.map(({ plural }) => plural)))}>
        {design.length === 0 && (
          <p class="sm-muted">There are none yet. Draw one with the tools above the map.</p>
        )}
        <div class="sm-list">
          {design.map(({ feature, index }) => {
            const depth_m = DUG_KINDS.includes(kindOf(feature) ?? '') ? figureOf(feature, DEPTH) : undefined;
            const own = bores.filter((bore) => bore.feature === index);
            return (
              <Row
                key={index}
                icon={kindIcon(kindOf(feature))}
                title={nameOf(feature, index)}
                detail={own.length > 0 ? capitalised(boresText(own, state.units.value)) : undefined}
                value={depth_m === undefined ? undefined : quantity(depth_m, 'm')}
                onClick={() => state.reveal({ index })}
              />
            );
          })}
        </div>
      </Section>
      <RuleChoice />
      <Rock />
      <Section title="Site">
        <TextField
          wide
          label="Site name"
          value={site.settlemap?.name ?? ''}
          placeholder="Untitled site"
          onChange={setText('name')}
        />
        <TextField
          wide
          label="Description"
          value={site.settlemap?.description ?? ''}
          onChange={setText('description')}
        />
        <Button onClick={() => (state.dialog.value = 'limits')}>Pipe limits</Button>
      </Section>
    </>
  );
}
