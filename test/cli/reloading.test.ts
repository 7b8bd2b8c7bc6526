import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, scratchFile, scratchFolder, settlemap } from '../support/cli.js';
import { sketch } from '../support/sketch.js';

const { line, site } = sketch([-0.12, 51.5]);
const mains = (material) =>
  site(
    ...[2, 3].map((y) =>
      line(
        undefined,
        [
          [-30, y],
          [30, y],
        ],
        { name: `W-${y}`, material, diameter_mm: 200 },
      ),
    ),
  );
const trench = line(
  'trench',
  [
    [-20, 0],
    [20, 0],
  ],
  { depth_m: 3, width_m: 1, soil: 'sand' },
);

function assess(...words: string[]) {
  const out = scratchFolder();
  const { status, stderr } = settlemap(
    'assess',
    ...words,
    '--cell',
    '10',
    '--format',
    'geojson,gpkg',
    '--out',
    out,
  );
  expect(status, stderr).toBe(0);
  const { features } = JSON.parse(readFileSync(join(out, 'pipes.geojson'), 'utf8'));
  return { out, stderr, pipes: features.map(({ properties }) => properties) };
}

test('a register given twice is read once, and a corrected one updates the pipes of an export', () => {
  const register = scratchFile('mains.geojson', mains('CI'));
  const first = assess(scratchFile('site.geojson', site(trench)), '--pipes', register, '--pipes', register);
  expect(first.pipes.map(({ name }) => name)).toEqual(['W-2', 'W-3']);

  const second = assess(join(first.out, 'results.gpkg'), '--pipes', scratchFile('new.geojson', mains('PE')));
  expect(second.stderr).toContain('2 pipes differed, and were updated');
  expect(second.pipes).toMatchObject(
    [2, 3].map((y) => ({ name: `W-${y}`, material: 'PE', material_used: 'pe' })),
  );
  expect(Object.keys(second.pipes[0])).toEqual(expect.not.arrayContaining(['input_status']));
});

test('serving at another address than the usual one says that the kept sites are elsewhere', async () => {
  const squatter = createServer();
  // If the port is taken already, it is just as busy.
  await new Promise((resolve) => squatter.once('error', resolve).listen(4180, '127.0.0.1', resolve));
  const server = spawn(process.execPath, [CLI, 'serve']);
  const [told] = await once(server.stderr, 'data');
  server.kill();
  squatter.close();
  expect(String(told)).toMatch(/Port 4180 is in use.*Your sites/s);
});
