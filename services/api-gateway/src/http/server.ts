import type { Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import { drainMs, type Platform, type Running, withPlatform } from '@vams/platform';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { requireDeclaration } from '../access/declarations.js';
import { Gatekeeper } from '../access/gatekeeper.js';
import { toCanonicalUrl } from '../dialects/urls.js';
import { GatewayModule } from '../gateway-module.js';
import { readAddress } from './address.js';
import { parseBody } from './body.js';
import { readFeatures } from './features.js';
import { readNetwork } from './network.js';
import { observeRequests } from './telemetry.js';
import { serveWebApp } from './web-app.js';

export async function startGateway(platform: Platform): Promise<Running> {
  const { host, port } = readAddress(platform.settings);
  const logger = platform.logger.child({ service: 'api-gateway' });
  const app = await createApp(GatewayModule, { ...platform, logger });
  try {
    await app.listen(port, host);
  } catch (error) {
    await app.close();
    throw error;
  }
  return {
    async stop() {
      const cut = (): void => app.getHttpServer().closeAllConnections();
      using _deadline = setTimeout(cut, drainMs(platform.settings));
      await app.close();
    },
  };
}

export async function createApp(routes: Type, platform: Platform): Promise<NestFastifyApplication> {
  const adapter = new FastifyAdapter({
    rewriteUrl: ({ url = '/' }: { url?: string }) => toCanonicalUrl(url),
    routerOptions: { maxParamLength: 4096, ignoreTrailingSlash: true },
    frameworkErrors: (error: Error, _request: unknown, reply: unknown) => {
      void (reply as FastifyReply).code(400).send({ message: error.message, code: 'INVALID_URL' });
    },
    trustProxy: readNetwork(platform.settings).isProxy,
    skipMiddie: true,
  });
  const app = await NestFactory.create<NestFastifyApplication>(
    withPlatform(routes, platform),
    adapter,
    { logger: false, abortOnError: false, bodyParser: false },
  );
  const gatekeeper = app.get(Gatekeeper);
  const fastify = adapter.getInstance<FastifyInstance>();
  fastify.addHook('onRoute', requireDeclaration);
  fastify.addHook('onRequest', observeRequests());
  // Before the body is read, so that a stranger cannot make us buffer one.
  fastify.addHook('onRequest', (request) => gatekeeper.admit(request));
  fastify.addHook('onSend', (_request, reply, _payload, done) => {
    reply.header('x-content-type-options', 'nosniff');
    if (!reply.hasHeader('cache-control')) reply.header('cache-control', 'no-store');
    done();
  });
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('*', parseBody);
  await serveWebApp(fastify, readFeatures(platform.settings));
  return app.init();
}
