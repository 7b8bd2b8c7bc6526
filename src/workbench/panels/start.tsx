import { Circle, FolderOpen, Pentagon, Square } from 'lucide-preact';
import type { JSX } from 'preact';
import { useMapState } from '../context.js';
import { chooseFiles } from '../files.js';
import { Row } from '../kit/buttons.js';
import { Section } from '../kit/containers.js';
import { toolFor } from '../../map/draw/tools.js';
import { kindIcon } from '../kit/icons.js';

export function Start(): JSX.Element {
  const state = useMapState();
  return (
    <>
      <Section>
        <p class="sm-headline">Draw an excavation or a tunnel to see how the ground around it will move.</p>
        <p class="sm-muted">
          Find the place with the search box, then trace the pit. A depth, a soil and how the wall is held are
          enough for a first answer.
        </p>
      </Section>
      <Section>
        <div class="sm-list">
          <Row
            icon={Square}
            title="Draw a rectangle"
            detail="Drag it out, or type its size"
            onClick={() => state.sketch.start(toolFor('excavation', 'rectangle'))}
          />
          <Row
            icon={Pentagon}
            title="Trace a polygon"
            detail="Click each corner"
            onClick={() => state.sketch.start(toolFor('excavation', 'polygon'))}
          />
          <Row
            icon={Circle}
            title="Draw a round shaft"
            detail="From its centre"
            onClick={() => state.sketch.start(toolFor('excavation', 'circle'))}
          />
          <Row
            icon={kindIcon('tunnel')}
            title="Draw a tunnel"
            detail="Click along its centre, then type its size and depth"
            onClick={() => state.sketch.start(toolFor('tunnel', 'line'))}
          />
          <Row
            icon={FolderOpen}
            title="Open a file"
            detail="A site, footprints, pipes, dig notices or a CAD drawing"
            onClick={() => chooseFiles(state)}
          />
        </div>
      </Section>
    </>
  );
}
