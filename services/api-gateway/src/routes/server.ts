import { Controller, Get, Header, Req } from '@nestjs/common';
import { type AmplifyConfig, API_VERSION, type SecureConfig, type Version } from '@vams/api';
import { Health, VamsError } from '@vams/platform';
import type { FastifyRequest } from 'fastify';
import { Public, SignedIn } from '../access/declarations.js';
import { toAmplifyConfig, toSecureConfig } from '../dialects/server.js';
import { PublicUrls } from '../http/address.js';
import { RELEASE } from '../release.js';

@Controller()
export class ServerController {
  constructor(
    private readonly health: Health,
    private readonly urls: PublicUrls,
  ) {}

  @Get()
  @Public()
  home(): { message: string } {
    return { message: `This is the API of VAMS ${RELEASE}. Use it with vamscli, or an API key.` };
  }

  @Get('healthz')
  @Public()
  alive(): { status: string } {
    return { status: 'ok' };
  }

  @Get('readyz')
  @Public()
  async ready(): Promise<{ status: string }> {
    const problems = await this.health.problems();
    if (problems.length > 0) throw new VamsError('unavailable', 'NOT_READY', problems.join('; '));
    return { status: 'ok' };
  }

  @Get('version')
  @Public()
  version(): Version {
    return { version: API_VERSION, release: RELEASE };
  }

  @Get('amplify-config')
  @Public()
  amplifyConfig(@Req() request: FastifyRequest): AmplifyConfig {
    return toAmplifyConfig(this.urls.base(request));
  }

  @Get('secure-config')
  @SignedIn()
  @Header('vary', 'User-Agent')
  secureConfig(@Req() request: FastifyRequest): SecureConfig {
    return toSecureConfig([], request.headers['user-agent']);
  }
}
