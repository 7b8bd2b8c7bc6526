import { reshape } from '../../src/study/overrides.js';
import { unpackFindings } from '../../src/map/worker/findings-patch.js';
import { patchBetween } from '../../src/map/worker/site-patch.js';
import { Calculator } from '../../src/map/worker/calculator.js';
import { EMPTY_SITE, setProperties } from '../../src/site/features.js';
import { at, district } from './city.js';
import { ms, percentile, timed, type Line } from './measure.js';

const FRAME_MS = 33;
const WARM_UP_FRAMES = 30;

/** All that the worker does for each frame of a drag, with the copying of both messages. */
function drag(work: string, pit: object, frame_ms: number, release_ms = Infinity): Line {
  const start = setProperties(district() as any, 0, { ...pit }) as any;
  const calculator = new Calculator();
  let [sent, findings]: any[] = [EMPTY_SITE, undefined];
  const update = (site, draft: boolean) => {
    const reply = structuredClone(calculator.update(structuredClone(patchBetween(sent, site)), { draft }));
    if ('problem' in reply) throw new Error(reply.problem.message);
    [sent, findings] = [site, unpackFindings(reply.findings, findings)];
  };
  update(start, false);

  const [ring] = start.features[0].geometry.coordinates;
  const frames = Array.from({ length: WARM_UP_FRAMES + 240 }, (_, n) => {
    const moved = ring.with(2, at([40 + 12 * Math.sin(n / 15), 34 + 12 * Math.sin(n / 23)]));
    return timed(() => update(reshape(start, 0, { type: 'Polygon', coordinates: [moved] }), true));
  }).slice(WARM_UP_FRAMES);
  const [cell, buildings, pipes] = [findings.surface.cell_m, findings.buildings.size, findings.pipes.size];
  const release = timed(() => update({ ...sent }, false));
  return {
    work,
    measured: `median ${ms(percentile(frames, 0.5))}, 95th percentile ${ms(percentile(frames, 0.95))}, on ${cell} m cells with ${buildings} buildings and ${pipes} pipes in reach; ${ms(release)} for the full result on release`,
    target: ms(frame_ms) + (release_ms < Infinity ? `, and ${ms(release_ms)}` : ''),
    met: percentile(frames, 0.95) <= frame_ms && release <= release_ms,
  };
}

export function benchDrag(): Line[] {
  const drained = { soil: 'soft-clay', drawdown_m: 10, bedrock_depth_m: 20 };
  return [
    drag('Dragging a vertex among 5,000 buildings and 500 pipes', {}, FRAME_MS),
    drag('The same with a drawdown that reaches 500 m', drained, FRAME_MS, 1000),
  ];
}
