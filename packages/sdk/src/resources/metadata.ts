import type {
  AssetParams,
  CreateMetadataSchema,
  DatabaseParams,
  FileMetadataTarget,
  LinkParams,
  MetadataList,
  MetadataOutcome,
  MetadataQuery,
  MetadataSchema,
  MetadataSchemaChanged,
  MetadataSchemaList,
  MetadataSchemaParams,
  MetadataSchemaQuery,
  SetMetadata,
  UpdateMetadataSchema,
} from '@vams/api';
import type { z } from 'zod';
import { paginate } from '../pages.js';
import { assetPath, databasePath, segment } from '../paths.js';
import { Resource } from './resource.js';

type FileTarget = z.input<typeof FileMetadataTarget>;

/** A database, an asset, a file or a link. */
type Owner = DatabaseParams | AssetParams | (AssetParams & FileTarget) | LinkParams;

export class Metadata extends Resource {
  async list(owner: Owner, query: MetadataQuery = {}): Promise<MetadataList> {
    return this.http.json('GET', metadataPath(owner), { query: { ...query, ...fileOf(owner) } });
  }

  async set(owner: Owner, body: z.input<typeof SetMetadata>): Promise<MetadataOutcome> {
    return this.http.json('PUT', metadataPath(owner), { body: { ...body, ...fileOf(owner) } });
  }

  async delete(owner: Owner, metadataKeys: string[]): Promise<MetadataOutcome> {
    const body = { metadataKeys, ...fileOf(owner) };
    return this.http.json('DELETE', metadataPath(owner), { body });
  }
}

export class MetadataSchemas extends Resource {
  create(body: z.input<typeof CreateMetadataSchema>): Promise<MetadataSchemaChanged> {
    return this.http.json('POST', '/metadataschema', { body });
  }

  async get(schema: MetadataSchemaParams): Promise<MetadataSchema> {
    return this.http.json('GET', schemaPath(schema));
  }

  list(query: MetadataSchemaQuery = {}): Promise<MetadataSchemaList> {
    return this.http.json('GET', '/metadataschema', { query });
  }

  all(query: MetadataSchemaQuery = {}): AsyncGenerator<MetadataSchema> {
    return paginate(query, this.list.bind(this), (page) => page.Items);
  }

  update(body: z.input<typeof UpdateMetadataSchema>): Promise<MetadataSchemaChanged> {
    return this.http.json('PUT', '/metadataschema', { body });
  }

  async delete(schema: MetadataSchemaParams): Promise<MetadataSchemaChanged> {
    return this.http.json('DELETE', schemaPath(schema), { body: { confirmDelete: true } });
  }
}

function metadataPath(owner: Owner): string {
  if ('assetLinkId' in owner) return `/asset-links/${segment(owner.assetLinkId)}/metadata`;
  if ('filePath' in owner) return `${assetPath(owner)}/metadata/file`;
  return `${'assetId' in owner ? assetPath(owner) : databasePath(owner.databaseId)}/metadata`;
}

function fileOf(owner: Owner): FileTarget | undefined {
  return 'filePath' in owner ? { filePath: owner.filePath, type: owner.type } : undefined;
}

function schemaPath({ databaseId, metadataSchemaId }: MetadataSchemaParams): string {
  return `${databasePath(databaseId)}/metadataSchema/${segment(metadataSchemaId)}`;
}
