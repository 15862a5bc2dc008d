import { Readable } from 'node:stream';
import { Controller, Get, Query, Req, Res } from '@nestjs/common';
import {
  AuditChains,
  AuditCountQuery,
  AuditCounts,
  AuditEventList,
  AuditFilter,
  AuditQuery,
  AuditVerification,
  AuditVerifyQuery,
} from '@vams/api';
import { AuditService, AuditStream } from '@vams/contracts';
import { Calling, disposition } from '@vams/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Caller, Needs } from '../access/declarations.js';
import type { Permit } from '../access/permit.js';
import { AuditProofs } from '../audit/audit-proofs.js';
import {
  fromAuditCountQuery,
  fromAuditQuery,
  toAuditChains,
  toAuditCounts,
  toAuditEvent,
} from '../dialects/audit.js';
import { Answers, AnswersLines } from '../openapi/answers.js';

@Controller('audit')
export class AuditController {
  constructor(
    @Calling(AuditService) private readonly log: AuditService,
    private readonly proofs: AuditProofs,
  ) {}

  @Get('events')
  @Needs('api', 'GET')
  @Answers('Search the audit log, newest first', AuditEventList)
  async list(@Query({ schema: AuditQuery }) query: AuditQuery): Promise<AuditEventList> {
    const { records, nextToken } = await this.log.listAuditEvents(fromAuditQuery(query));
    return { events: records.map(toAuditEvent), NextToken: nextToken };
  }

  @Get('counts')
  @Needs('api', 'GET')
  @Answers('Count audit events, by a field and over time', AuditCounts)
  async count(@Query({ schema: AuditCountQuery }) query: AuditCountQuery): Promise<AuditCounts> {
    return toAuditCounts(await this.log.countAuditEvents(fromAuditCountQuery(query)));
  }

  @Get('chains')
  @Needs('api', 'GET')
  @Answers('Say how far each audit stream has come, and is signed', AuditChains)
  async chains(): Promise<AuditChains> {
    return toAuditChains(await this.log.signAuditChains({}));
  }

  @Get('verify')
  @Needs('api', 'GET')
  @Answers('Check that no audit event was edited, removed, moved or cut off', AuditVerification)
  verify(
    @Query({ schema: AuditVerifyQuery }) query: AuditVerifyQuery,
    @Req() { raw }: FastifyRequest,
  ): Promise<AuditVerification> {
    return this.proofs.verify(query, () => raw.socket.destroyed);
  }

  @Get('export')
  @Needs('api', 'GET')
  @AnswersLines('Export audit events, signed so that the file can be checked offline')
  async export(
    @Caller() permit: Permit,
    @Query({ schema: AuditFilter }) filter: AuditFilter,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const text = await this.proofs.export(filter, permit.actor.userId);
    permit.audit(AuditStream.ACTIONS, { filter }, 'audit_exported');
    await reply
      .type('application/x-ndjson')
      .header('content-disposition', disposition('attachment', 'audit.ndjson'))
      .send(Readable.from(text, { objectMode: false }));
  }
}
