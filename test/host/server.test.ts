import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { startServer } from '../../dist/main/host/server.js';
import { run, start } from '../cli/run.ts';

const server = await startServer(0);
const { hostname, port, pathname: root, origin } = new URL(server.url);
afterAll(() => server.close());

async function ask(path: string, headers = {}, method = 'GET') {
  const [response] = (await once(request({ hostname, port, path, headers, method }).end(), 'response')) as [
    IncomingMessage,
  ];
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

async function openSocket(path: string, options: object) {
  const socket = new WebSocket(`ws://${hostname}:${port}${path}`, options);
  await once(socket, 'open');
  return socket;
}

test('serves the page on loopback, under a strict policy', async () => {
  const { status, headers, body } = await ask(root);
  expect(hostname).toBe('127.0.0.1');
  expect([status, body]).toEqual([200, expect.stringContaining('<title>Boltzfoil')]);
  expect(headers['content-security-policy']).toMatch(/default-src 'none'.*script-src 'self';/);
  expect(headers['content-security-policy']).not.toMatch(/unsafe/);
  expect(headers['referrer-policy']).toBe('no-referrer');
});

test.each([
  ['no token', '/', {}],
  ['a wrong token', `/${'x'.repeat(root.length - 2)}/`, {}],
  ['another Host', root, { Host: `other.invalid:${port}` }],
  ['another Origin', root, { Origin: 'http://other.invalid' }],
])('refuses a request with %s', async (_, path, headers) => {
  expect((await ask(path, headers)).status).toBe(403);
});

test('gives no file outside the page, and takes none', async () => {
  for (const path of ['../main/files.js', '..%2fmain%2ffiles.js', '%2e%2e/%2e%2e/package.json', '%']) {
    expect((await ask(root + path)).status, path).toBe(404);
  }
  expect((await ask(`${root}index.html`, {}, 'PUT')).status).toBe(405);
});

test('starts a solver only for its own page, and ends it with the socket', async () => {
  await expect(openSocket('/solver', { origin })).rejects.toThrow(/403/);
  await expect(openSocket(`${root}solver`, {})).rejects.toThrow(/403/);
  await expect(openSocket(`${root}solver`, { origin: 'http://other.invalid' })).rejects.toThrow(/403/);
  expect(server.solverIds()).toEqual([]);

  const socket = await openSocket(`${root}solver`, { origin });
  expect(server.solverIds()).toHaveLength(1);
  socket.close();
  await expect.poll(server.solverIds, { timeout: 30_000 }).toEqual([]);
});

test('the command prints an address with a token of its own, and refuses a bad or busy port', async () => {
  const { child, printed } = start('serve --port 0', '.');
  onTestFinished(() => void child.kill());
  await expect.poll(() => printed.stdout, { timeout: 60_000 }).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{24}\/\n$/);
  expect(printed.stdout).not.toContain(root);
  expect((await fetch(printed.stdout.trim())).status).toBe(200);

  expect(await run(`serve --port ${port}`, '.')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/another program/),
  });
  expect(await run('serve --port 70000', '.')).toMatchObject({ code: 2, stderr: expect.stringMatching(/0 to 65535/) });
});
