import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';

const PUBLIC = { config: { access: 'public' } } as const;

/**
 * Scripts are admitted by nonce and not by origin, since stored files come from this origin too.
 * Nothing is loaded from another, but for Cesium ion's maps where the operator has asked for them.
 * The gateway, not the page, talks to an identity provider.
 */
function contentSecurityPolicy(nonce: string, features: string[]): string {
  const evaluation = features.includes('ALLOWUNSAFEEVAL') ? 'unsafe-eval' : 'wasm-unsafe-eval';
  const maps = features.includes('CESIUMION') ? ' https://*.cesium.com' : '';
  return [
    "default-src 'self'",
    `script-src 'nonce-${nonce}' 'strict-dynamic' '${evaluation}'`,
    `style-src 'self' 'nonce-${nonce}'`,
    ...['img', 'connect'].map((kind) => `${kind}-src 'self' blob: data:${maps}`),
    ...['media', 'font'].map((kind) => `${kind}-src 'self' blob: data:`),
    "worker-src 'self' blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** Serves the built web application: its files, and its one page at every other address. */
export async function serveWebApp(fastify: FastifyInstance, features: string[]): Promise<void> {
  const page = pathToFileURL(createRequire(import.meta.url).resolve('@vams/web/index.html'));
  await fastify.register(fastifyStatic, {
    root: fileURLToPath(new URL('static', page)),
    serve: false,
    preCompressed: true,
    // Their names change with their content.
    immutable: true,
    maxAge: '1y',
  });

  async function sendPage(_request: FastifyRequest, reply: FastifyReply): Promise<string> {
    const nonce = randomBytes(16).toString('base64');
    const html = (await readFile(page, 'utf8')).replaceAll('__NONCE__', nonce);
    reply.type('text/html; charset=utf-8').headers({
      'content-security-policy': contentSecurityPolicy(nonce, features),
      'cross-origin-opener-policy': 'same-origin',
      'referrer-policy': 'no-referrer',
    });
    return html;
  }

  fastify.get('/', PUBLIC, (_request, reply) => reply.redirect('/app/'));
  fastify.get('/app', PUBLIC, sendPage);
  fastify.get('/app/*', PUBLIC, sendPage);
  fastify.get<{ Params: { '*': string } }>('/app/static/*', PUBLIC, ({ params }, reply) =>
    reply.sendFile(params['*']),
  );
}
