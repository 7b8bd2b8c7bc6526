import type { JSX } from 'preact';
import { methodLabel } from '../../presentation/words.js';
import type { PieceWorkings } from '../../study/types.js';
import { Fold } from '../kit/containers.js';
import { Facts, UsedInputs, Warnings, Working } from '../kit/facts.js';

/** Each warning once, however many pieces of the works give it. */
export function PieceWarnings({ pieces }: { pieces: PieceWorkings[] }): JSX.Element {
  const warnings = new Map(pieces.flatMap((piece) => piece.warnings).map((each) => [each.message, each]));
  return <Warnings warnings={[...warnings.values()]} />;
}

export function PieceFolds({ pieces }: { pieces: PieceWorkings[] }): JSX.Element {
  return (
    <>
      {pieces.map(({ id, name, method, inputs, steps }) => (
        <Fold key={id} title="Show the working" note={pieces.length > 1 ? name : undefined}>
          <Facts rows={[['Method', methodLabel(method)]]} />
          <UsedInputs inputs={inputs} />
          <Working steps={steps} />
        </Fold>
      ))}
    </>
  );
}
