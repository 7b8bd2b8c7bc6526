import type { JSX } from 'preact';
import { readingsAcrossChart } from '../../presentation/charts/readings.js';
import { figureText, worksFacts } from '../../presentation/tables/fit.js';
import { wordingOf } from '../../site/wording.js';
import type { WorksFit } from '../../study/fit/types.js';
import { useMapState } from '../context.js';
import { Fold } from '../kit/containers.js';
import { Callout, Chart, Sentence, Warnings } from '../kit/facts.js';
import { SharedFacts } from '../kit/tables.js';

export function FittedWorks({ piece, open }: { piece: WorksFit; open: boolean }): JSX.Element {
  const units = useMapState().units.value;
  const { name, words, settlement: fit } = piece;
  const note = fit ? `${figureText(piece, 'size', units, fit.fitted.size)} ${words.size}` : 'no fit';
  return (
    <Fold open={open} title={name} note={note}>
      {piece.message && (
        <Callout level="note">
          <Sentence text={wordingOf(piece, 'message')} />
        </Callout>
      )}
      <Chart title={`Across the ${words.piece}`} svg={readingsAcrossChart(piece, units)} />
      <SharedFacts entries={worksFacts(piece, units)} />
      <Warnings warnings={piece.warnings} />
    </Fold>
  );
}
