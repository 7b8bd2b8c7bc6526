import { expect, test } from 'vitest';
import { readService } from '../../../src/formats/remote/service.js';
import { feature } from '../read/support.js';
import { mock } from './mock.js';

const box = [-0.13, 51.5, -0.11, 51.52];
const token = 'made-up/token+0123456789';
const ARCGIS = '/FeatureServer/0';
const OGC = '/collections/a';

/** Answers as either kind of service, and notes all that it was sent. */
async function listener(more?) {
  const heard = [];
  const address = await mock((path, query, response) => {
    const { url, headers } = response.req;
    heard.push({ url, query, authorization: headers.authorization });
    const own = more?.(path, query, response);
    if (own || response.headersSent) return own;
    return { geometryType: 'esriGeometryPoint', objectIds: [], features: [] };
  });
  return { address, heard };
}

const linkTo = (href) => (path, query) =>
  path.endsWith('/items') &&
  !query.page && { features: [feature('Point', [-0.12, 51.51])], links: [{ rel: 'next', href }] };

test.each([ARCGIS, OGC])('a token goes with every request to %s, and never in its address', async (path) => {
  const { address, heard } = await listener(linkTo('items?page=2'));
  await readService(address + path, { box, token });
  expect(heard.length).toBeGreaterThan(1);
  for (const { url, query, authorization } of heard) {
    expect(path === ARCGIS ? query.token : authorization).toBe(path === ARCGIS ? token : `Bearer ${token}`);
    expect(url).not.toContain('made-up');
  }
});

test.each([ARCGIS, OGC])('a redirect from %s takes no token or key to another origin', async (path) => {
  const other = await listener();
  const named = await listener((_, __, response) => {
    response.writeHead(307, { location: other.address + response.req.url }).end();
  });
  await readService(`${named.address}${path}?key=made-up-key`, { box, token });
  expect(other.heard.length).toBeGreaterThan(1);
  expect(JSON.stringify(other.heard)).not.toContain('made-up');
});

test('the next page gets the key at the same origin, and at no other', async () => {
  const other = await listener();
  const [home, away] = [
    await listener(linkTo('items?page=2')),
    await listener(linkTo(`${other.address}/items`)),
  ];
  for (const { address } of [home, away])
    await readService(`${address}${OGC}?key=made-up-key`, { box, token });
  expect(home.heard.at(-1).query).toMatchObject({ page: '2', key: 'made-up-key' });
  expect(other.heard).toHaveLength(1);
  expect(JSON.stringify(other.heard)).not.toContain('made-up');
});

test('a refusal at another origin says that the token did not go there', async () => {
  const other = await mock(() => ({ error: { code: 499, message: 'Token Required' } }));
  const named = await mock(
    (path, _, response) => void response.writeHead(302, { location: other + path }).end(),
  );
  await expect(readService(named + ARCGIS, { box, token })).rejects.toThrow(
    `passed on to ${other}, which was not given`,
  );
});

test('redirects in a circle end in an error', async () => {
  const address = await mock((path, _, response) => void response.writeHead(302, { location: path }).end());
  await expect(readService(address + ARCGIS, { box })).rejects.toThrow(/final address/);
});

const refusals = {
  [ARCGIS]: (said) => () => ({ error: { code: 498, message: said } }),
  [OGC]: (said) => (_, __, response) =>
    void response.writeHead(401).end(JSON.stringify({ detail: said.slice(-60) })),
  '/wfs': (said) => (_, __, response) =>
    void response.writeHead(401).end(`<ExceptionReport>${said.slice(-210)}</ExceptionReport>`),
};

test.each(Object.keys(refusals))(
  '%s says that a token has expired, and repeats no part of it',
  async (path) => {
    // So long that the message is cut within the token.
    const address = await mock(refusals[path](`${'x'.repeat(288)} ${token}`));
    for (const [query, given] of [['', token], [`?token=${encodeURIComponent(token)}`]]) {
      const { message } = await readService(address + path + query, { box, token: given }).catch(
        (error) => error,
      );
      expect(message).toMatch(/has expired/);
      expect(message).not.toMatch(/made-up|add /);
    }
  },
);

test('a token that the server repeats in its data stays out of the features', async () => {
  const photo = `photo?token=${encodeURIComponent(token)}`;
  const address = await mock(() => ({
    features: [{ ...feature('Point', [-0.12, 51.51]), properties: { photo } }],
  }));
  const { layers } = await readService(address + OGC, { box, token });
  expect(layers[0].features[0].properties.photo).toMatch(/^photo\?token=\*+$/);
});

test('an address with a password is refused, and not repeated', async () => {
  const { address, heard } = await listener();
  const { message } = await readService(address.replace('//', '//me:made-up@') + OGC, { box }).catch(
    (error) => error,
  );
  expect([message, heard]).toEqual(['An address cannot hold a name and password. Use a token or a key.', []]);
});
