import { expect, test } from 'vitest';
import { scratchFile } from '../support/cli.js';
import { isBlue, useApp } from './driver.js';
import { pit, referenceSite, site } from './sites.js';

const open = useApp();
const isLand = (pixel: number[]) => pixel.slice(0, 3).every((channel) => channel > 235);
const isPit = (pixel: number[]) => pixel.slice(0, 3).every((channel) => channel < 100);

test('the app opens on a sample with results showing, flat and as a bowl', async () => {
  const app = await open();
  await app.sees(/Lurie Center.*buildings need action.*B1.*Settlement \d+.*Angular distortion/i);
  await app.paints([10, -38.5], isBlue);
  await app.review('summary');
  await app.press('3D');
  await app.sees(/Movement drawn ×\d+/);
  await app.review('bowl');
  await app.press('3D');
  await app.field('Stage').fill('0');
  await app.sees(/Second tiebacks 6.5 m deep/);

  await app.press(/site menu$/);
  await app.review('site-menu');
  await app.press(/K Line station/);
  await app.sees(/heave negative/);
  await app.review('heave');
  await app.press(/site menu$/);
  await app.press(/An awkward site/);
  await app.sees(/awkward/i, '.sm-top');
  await app.review('awkward');
});

test('a pit drawn with the mouse gives the right figures and paints the surface', async () => {
  const app = await open({ site: referenceSite });
  await app.press(/site menu$/);
  await app.press('New site');
  await app.sees('Draw an excavation or a tunnel to see');
  await app.paints([0, -28], isLand);
  await app.review('empty');

  await app.press('Draw an excavation as a rectangle');
  await app.drag([-40, -20], [40, 20], { release: false });
  await app.sees(/(79\.\d|80(\.\d)?) m/, '.sm-root');
  await app.review('drawing');
  await app.page.mouse.up();
  await app.type('Depth', '12');
  // Behind a flexible wall stiff clay settles by 0.35% of the depth, and soft clay by 1%, at a rounded peak near 0.5 H.
  await app.sees(/North wall (79\.\d|80(\.\d)?) m 42 mm/);
  await app.field('Soil').selectOption('soft-clay');
  await app.sees(/South wall (79\.\d|80(\.\d)?) m 120 mm/);
  await app.paints([5, -23], isBlue);
  await app.paints([10, 5], isPit);
  await app.paints([7, -77], isLand);
  await app.page.mouse.move(...(await app.pixel([0, -26])));
  // There it moves sideways by 0.6% of the depth, less a sixth of the way to nothing at 3 H.
  await app.sees(/Settles 1(1[89]|20) mm Moves (59|60)(\.\d)? mm N/, '.sm-readout');
  await app.review('excavation');

  // The result follows the drag, before the button is let go.
  await app.drag([40, 20], [70, 20], { release: false });
  await app.sees(/North wall 1(09|10|11) m/);
  await app.page.mouse.up();
  await app.drag([0, -20], [0, -45]);
  await app.sees(/South-east wall/);
  await app.page.mouse.dblclick(...(await app.pixel([0, -45])));
  await app.sees(/South wall (79\.\d|80(\.\d)?) m/);
  await app.page.keyboard.press('Control+z');
  await app.sees(/South-west wall/);
  await app.press(/^Redo/);
  await app.sees(/South wall/);
  expect((await app.savedSite()).features[0].geometry.coordinates[0]).toHaveLength(5);
});

test('polygons, circles, buildings, pipes and restraints are drawn, snapped, typed, moved and turned', async () => {
  const app = await open({ site: site(referenceSite.features[0]) });
  await app.press('Draw a building');
  for (const place of [
    [-39.5, -25.5],
    [-39.5, -40],
    [-20, -40],
    [-20, -27],
    [-39.5, -25.5],
  ])
    await app.click(place as never);
  await app.sees(/Building 1.*damage/);

  await app.press('Draw a pipe');
  await app.click([-70, 32]);
  await app.field('Length').fill('150');
  await app.type('Bearing', '90');
  await app.press('Finish');
  await app.sees(/Pipe 1.*Of its limit/);

  await app.press('More tools');
  await app.press(/^Draw a restraint/);
  for (const place of [
    [-45, 28],
    [-20, 28],
    [-20, 36],
    [-45, 36],
  ])
    await app.click(place as never);
  await app.press('Finish');
  await app.click([20, 25]);
  await app.sees(/shortens the wall from 80 m to (59\.\d|60(\.\d)?) m/);

  await app.press('Draw an excavation as a circle');
  await app.click([65, -45]);
  await app.type('Diameter', '20');
  await app.sees(/Perimeter wall 62\.\d m/);

  await app.press('Draw an excavation as a polygon');
  for (const place of [
    [55, 45],
    [85, 45],
    [85, 65],
    [85, 65],
  ])
    await app.click(place as never);
  await app.sees(/Excavation 3.*South wall/);
  await app.press('Delete this excavation');

  await app.click([10, 5]);
  await app.drag([0, 0], [0, 10]);
  await app.paints([10, 30], isPit);
  await app.press(/^Undo move/);
  await app.press('Size and position');
  await app.type('Turn clockwise by', '90');
  await app.sees(/East wall 80 m/);
  await app.press(/^Undo turn/);
  await app.type('East to west', '200 ft');
  await app.sees(/South wall 60.9\d? m|South wall 61 m/);
  await app.press(/^Undo resize/);

  const { features } = await app.savedSite();
  expect(features.map(({ properties }) => properties.kind)).toEqual([
    'excavation',
    'building',
    'pipe',
    'restraint',
    'excavation',
  ]);
  const [corner, snapped] = [features[0], features[1]].map(({ geometry }) => geometry.coordinates[0][0]);
  expect(snapped).toEqual(corner.map((degrees) => expect.closeTo(degrees, 8)));
});

test('a wall, a building and a pipe show their figures, and a wall keeps its own inputs', async () => {
  const app = await open({ site: referenceSite });
  await app.click([0, -38]);
  // The reference figures: 60 mm, a distortion of 0.0054 and a tilt of 0.00101.
  await app.sees(/Settlement 60 mm Sideways 60 mm/);
  await app.page.getByText('The engineer’s figures').click();
  await app.sees(/Tilt 1\/9[89]\d Angular distortion, as on the map 1\/18[3-7]/);
  await app.sees(/Deflection ratio.*Even tilt/);
  await app.review('building');
  await app.click([-70, 31.4]);
  await app.sees(/Main.*Of its limit.*Chainage/);
  await app.review('pipe');

  await app.click([40, 10]);
  await app.sees(/East wall Settlement 60 mm.*Behind the wall/);
  await app.review('wall');
  await app.press('Inputs for this wall only');
  await app.type('Peak settlement', '22,5');
  await app.sees(/East wall Settlement 22.5 mm/);
  await app.press('Show the working');
  await app.sees(/A = \(L\/2\)\(−0.069 ln\(H\/L\) − 0.03\)/);
  await app.press('Back to the excavation');
  await app.drag([40, 25], [60, 25]);
  await app.sees(/North wall (99\.\d|100|101) m 60 mm East wall [\d.]+ m · own inputs 22.5 mm/);

  await app.field('Method').selectOption('soil-class');
  await app.field('Soil').selectOption('sand');
  await app.press(/^South wall/);
  await app.press('Compare the methods');
  await app.sees(/The peaks run from .* a factor of/);
  await app.button('Compare the methods').evaluate((element) => element.scrollIntoView());
  await app.review('methods');
});

test('a pit near failure is warned of where its depth is typed', async () => {
  const app = await open();
  await app.press('Design');
  await app.type('Depth', '17');
  await app.sees(/factor of safety.*below 1.2/, '.sm-danger');
});

test('bad input names its cause, and the last good result stays, marked out of date', async () => {
  const app = await open({ site: referenceSite });
  const alert = '.sm-messages';
  await app.click([10, 5]);
  await app.type('Depth', '-5');
  await app.sees(/out of date.*Depth is -5/, alert);
  await app.sees(/South wall 80 m 60 mm/);
  await app.review('out-of-date');
  await app.type('Depth', 'deep');
  await app.sees('"deep" is not a number');
  await app.type('Depth', '12.8');

  await app.drag([40, 25], [-60, 0]);
  await app.sees(/out of date.*crosses itself near/, alert);
  await app.press('Undo');
  await app.press('Delete this excavation');
  await app.sees(/out of date.*no excavation/, alert);
  await app.press('Undo');

  await app.drop('broken.geojson', '{"type": "FeatureCollection",\n"features": [');
  await app.sees(/broken.geojson.*JSON/, alert);
  await app.drop('future.geojson', JSON.stringify({ ...referenceSite, settlemap: { version: 9 } }));
  await app.sees(/future.geojson.*newer Settlemap/, alert);
  expect(await app.savedSite()).toMatchObject({ settlemap: { name: 'Reference' }, features: { length: 4 } });

  await app.choose(
    scratchFile(
      'trough.geojson',
      site(
        pit(
          [
            [0, 0],
            [50, 0],
            [50, 50],
          ],
          { trough: 'bathtub' },
        ),
      ),
    ),
  );
  await app.press('Open as a site');
  await app.sees(/out of date.*"bathtub"/, alert);
});
