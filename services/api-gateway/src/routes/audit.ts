import { Controller, Get, Query } from '@nestjs/common';
import { AuditEventList, AuditQuery } from '@vams/api';
import { AuditService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import { Needs } from '../access/declarations.js';
import { fromAuditQuery, toAuditEvent } from '../dialects/audit.js';
import { Answers } from '../openapi/answers.js';

@Controller('audit')
export class AuditController {
  constructor(@Calling(AuditService) private readonly log: AuditService) {}

  @Get('events')
  @Needs('api', 'GET')
  @Answers('Search the audit log, newest first', AuditEventList)
  async list(@Query({ schema: AuditQuery }) query: AuditQuery): Promise<AuditEventList> {
    const { records, nextToken } = await this.log.listAuditEvents(fromAuditQuery(query));
    return { events: records.map(toAuditEvent), NextToken: nextToken };
  }
}
