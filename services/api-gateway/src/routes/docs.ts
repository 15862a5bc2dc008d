import { readFile } from 'node:fs/promises';
import { Controller, Get, Inject, Param, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Public } from '../access/declarations.js';
import { Answers, AnswersBytes } from '../openapi/answers.js';

/** Makes the OpenAPI document. It is injected, as it is made from the controllers, this one too. */
export const DESCRIBE_API = Symbol('describe API');

const FileParams = z.object({
  file: z.enum(['swagger-ui.css', 'swagger-ui-bundle.js', 'start.js']),
});

const POLICY = "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'";

const START = `SwaggerUIBundle({
  url: new URL('../openapi.json', document.currentScript.src).href,
  dom_id: '#docs',
  docExpansion: 'none',
  deepLinking: true,
  validatorUrl: null,
});`;

/** `folder` is relative, so that the page also works below a proxy's prefix. */
const page = (folder: string): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>VAMS API</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${folder}/swagger-ui.css">
<div id="docs"></div>
<script src="${folder}/swagger-ui-bundle.js"></script>
<script src="${folder}/start.js"></script>
</html>`;

@Controller()
export class DocsController {
  #document: object | undefined;

  constructor(@Inject(DESCRIBE_API) private readonly describe: () => object) {}

  @Get('openapi.json')
  @Public()
  @Answers('Get this description of the API', z.looseObject({ openapi: z.string() }))
  document(): object {
    return (this.#document ??= this.describe());
  }

  @Get('docs')
  @Public()
  @AnswersBytes('Browse the API; nothing is loaded from elsewhere')
  async page(@Res() reply: FastifyReply): Promise<void> {
    const isInside = /\/(\?|$)/.test(reply.request.originalUrl);
    reply.header('content-security-policy', POLICY).type('text/html; charset=utf-8');
    await reply.send(page(isInside ? '.' : 'docs'));
  }

  @Get('docs/:file')
  @Public()
  @AnswersBytes('Get a script or style sheet of that page')
  async file(
    @Param({ schema: FileParams }) { file }: z.infer<typeof FileParams>,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const content =
      file === 'start.js'
        ? START
        : await readFile(new URL(import.meta.resolve(`swagger-ui-dist/${file}`)));
    reply.type(`text/${file.endsWith('.css') ? 'css' : 'javascript'}; charset=utf-8`);
    await reply.header('cache-control', 'max-age=3600').send(content);
  }
}
