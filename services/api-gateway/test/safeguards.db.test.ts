import { Controller, Get, Module } from '@nestjs/common';
import { ACTOR, testPlatform } from '#test/service';
import { AccessService } from '@vams/contracts';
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
