import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** A server on loopback. `answer` returns JSON or text, or writes the response itself. */
export async function mock(answer) {
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, 'http://127.0.0.1');
    const query = Object.fromEntries([...url.searchParams, ...new URLSearchParams(await text(request))]);
    const body = answer(url.pathname, query, response);
    if (body) response.end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  onTestFinished(() => server.close().closeAllConnections());
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return `http://127.0.0.1:${server.address().port}`;
}
