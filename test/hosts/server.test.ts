import { once } from 'node:events';
import { request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { startServer } from '../../src-main/hosts/server.ts';
import { tempDataDir } from '../support/library.ts';

/** A real server, and requests to it with any headers: `fetch` would not let a test set Host. */
async function serve() {
  const server = await startServer({ dataDir: tempDataDir() });
  onTestFinished(() => server.close());
  const { hostname, port, searchParams } = new URL(server.url);
  const token = searchParams.get('token');
  const send = async (path, headers = {}, method = 'GET') => {
    const [response] = await once(request({ hostname, port, path, headers, method }).end(), 'response');
    return response.resume();
  };
  const status = async (...args) => (await send(...args)).statusCode;
  return { server, hostname, port, token, send, status, cookie: `trunkline-${port}=${token}` };
}

test('listens on loopback with a new token each launch, which the address turns into a cookie', async () => {
  const [{ hostname, token, send, status, cookie }, other] = [await serve(), await serve()];
  expect(hostname).toBe('127.0.0.1');
  expect(token).toMatch(/^[\w-]{32}$/);
  expect(other.token).not.toBe(token);

  const { headers } = await send(`/?token=${token}`);
  expect(headers['set-cookie']).toEqual([`${cookie}; Path=/; HttpOnly; SameSite=Strict`]);
  expect(headers['content-security-policy']).toMatch(/default-src 'none'.*script-src 'self';/);
  expect(headers['content-security-policy']).not.toContain('unsafe');
  expect(await status('/api/scenarios', { cookie: `${other.cookie}; ${cookie}` })).toBe(200);
  expect(await status('/api/scenarios', { cookie: other.cookie })).toBe(401);
});

test('refuses a request without the token', async () => {
  const { port, token, status } = await serve();
  for (const path of [
    '/',
    '/?token=wrong',
    '/icon.svg',
    '/api/scenarios',
    '/api/events',
    `/api/scenarios?token=${token}`,
  ]) {
    expect(await status(path), path).toBe(401);
  }
  expect(await status('/api/scenarios', { cookie: `trunkline-${port}=wrong` })).toBe(401);
  expect(await status('/api/scenarios', { authorization: 'Bearer wrong' })).toBe(401);
  expect(await status('/api/scenarios', { authorization: `Bearer ${token}` })).toBe(200);
});

test('refuses a foreign Host, even with the token', async () => {
  const { port, cookie, status } = await serve();
  for (const host of [`example.test:${port}`, `127.0.0.1.example.test:${port}`, '127.0.0.1:1']) {
    expect(await status('/api/scenarios', { cookie, host }), host).toBe(403);
  }
  expect(await status('/api/scenarios', { cookie, host: `localhost:${port}` })).toBe(200);
});

test('refuses a foreign Origin, another local port too, even with the token', async () => {
  const { port, cookie, status } = await serve();
  const post = (origin) => status('/api/examples/small-1/copy', { cookie, origin }, 'POST');
  for (const origin of ['https://example.test', 'http://127.0.0.1:1', 'null'])
    expect(await post(origin), origin).toBe(403);
  expect(await status('/api/scenarios', { cookie, 'sec-fetch-site': 'same-site' })).toBe(403);
  expect(await post(`http://127.0.0.1:${port}`)).toBe(201);
});

test("serves no file outside the window's folder", async () => {
  const { cookie, status } = await serve();
  for (const path of ['/../../package.json', '/..%2f..%2fpackage.json'])
    expect(await status(path, { cookie })).toBe(404);
});

test('names a port that is in use', async () => {
  const { port } = await serve();
  await expect(startServer({ port: Number(port), dataDir: tempDataDir() })).rejects.toThrow(`Port ${port} is in use`);
});

test('closes while an event stream is open', async () => {
  const { server, send, cookie } = await serve();
  const stream = await send('/api/events', { cookie });
  const ended = expect(once(stream, 'end')).rejects.toThrow('aborted');
  await server.close();
  await ended;
});
