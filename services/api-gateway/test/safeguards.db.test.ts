import { Controller, Get, Module } from '@nestjs/common';
import { eventually } from '#test/eventually';
import { ACTOR, testPlatform } from '#test/service';
import { AccessService, AuditEvent } from '@vams/contracts';
import { AuditTrail } from '../src/access/audit-trail.js';
import { Needs } from '../src/access/declarations.js';
import { GatewayModule } from '../src/gateway-module.js';
import { createApp } from '../src/http/server.js';

// The auth service is a stand-in that lets anyone call any route.
const platform = await testPlatform();
const condition = { all: [{ field: 'route__path', operator: 'contains', values: ['/'] }], any: [] };
const rule = { constraintId: 'all', objectType: 'api', action: 'GET', deny: false, condition };
const answer = async () => ({ access: { actor: ACTOR, rules: [rule] } });
platform.calls.serve(AccessService, { authenticate: answer, getAccess: answer });

function appWith(controller) {
  @Module({ imports: [GatewayModule], controllers: [controller] })
  class Extended {}
  return createApp(Extended, platform);
}

test('a route that declares nothing stops start-up', async () => {
  @Controller()
  class Careless {
    @Get('careless')
    get() {}
  }
  await expect(appWith(Careless)).rejects.toThrow('GET /careless does not declare who may call it');
});

test('the answer of a route that forgets tier 2 is withheld', async () => {
  @Controller()
  class Forgetful {
    @Get('forgetful')
    @Needs('asset', 'GET')
    get() {
      return { secret: true };
    }
  }
  const app = await appWith(Forgetful);
  const response = await app.inject({ url: '/forgetful', headers: { authorization: 'key' } });
  await app.close();
  expect([response.statusCode, response.json().code]).toEqual([500, 'INTERNAL']);
});

test('audit events wait for the bus up to 64 MiB, and the rest are recorded as a gap', async () => {
  const sent = [];
  let down = true;
  const publish = async (batch) =>
    down ? Promise.reject(new Error('down')) : void sent.push(...batch);
  const trail = new AuditTrail({ publish }, platform.logger);
  const megabyte = { topic: 'test', key: 'key', value: Buffer.alloc(1024 ** 2), headers: {} };
  for (let count = 0; count < 70; count++) trail.add(megabyte);
  await new Promise((resolve) => setTimeout(resolve, 100));
  down = false;

  await eventually(() => expect(sent).toHaveLength(65));
  expect(AuditEvent.decode(sent[64].value)).toMatchObject({ type: 'gap', details: '{"lost":6}' });
  await trail.onApplicationShutdown();
});
