import {
  AuditService,
  type CountAuditEventsRequest,
  type CountAuditEventsResponse,
  type ListAuditEventsRequest,
  type ListAuditEventsResponse,
  type ReadAuditChainRequest,
  type ReadAuditChainResponse,
  type SignAuditChainsResponse,
} from '@vams/contracts';
import { Serves } from '@vams/platform';
import { ChainReader } from './chain/chain-reader.js';
import { Signer } from './chain/signer.js';
import { Search } from './events/search.js';
import { AuditSettings } from './settings.js';

@Serves(AuditService)
export class AuditLog implements AuditService {
  constructor(
    private readonly search: Search,
    private readonly chains: ChainReader,
    private readonly signer: Signer,
    private readonly settings: AuditSettings,
  ) {}

  listAuditEvents(request: ListAuditEventsRequest): Promise<ListAuditEventsResponse> {
    return this.search.list(request);
  }

  countAuditEvents(request: CountAuditEventsRequest): Promise<CountAuditEventsResponse> {
    return this.search.count(request);
  }

  async signAuditChains(): Promise<SignAuditChainsResponse> {
    const { publicKeys, retentionDays } = this.settings;
    return { chains: await this.signer.sign(), publicKeys, retentionDays };
  }

  readAuditChain(request: ReadAuditChainRequest): Promise<ReadAuditChainResponse> {
    return this.chains.read(request);
  }
}
