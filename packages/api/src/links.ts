import { z } from 'zod';
import { AssetId, DatabaseId, Flag, line, Name, NextToken } from './common.js';

export const RelationshipType = z.enum(['related', 'parentChild']);
export type RelationshipType = z.infer<typeof RelationshipType>;

/** Empty for none. */
const Alias = line(0, 128);
const LinkTags = z.array(Name).max(100);

export const LinkParams = z.object({ assetLinkId: line(1, 63) });
export type LinkParams = z.infer<typeof LinkParams>;

export const CreateLink = z.object({
  fromAssetDatabaseId: DatabaseId,
  fromAssetId: AssetId,
  toAssetDatabaseId: DatabaseId,
  toAssetId: AssetId,
  relationshipType: RelationshipType,
  assetLinkAliasId: Alias.nullish(),
  tags: LinkTags.default([]),
});
export type CreateLink = z.infer<typeof CreateLink>;

export const UpdateLink = z.object({ assetLinkAliasId: Alias.nullish(), tags: LinkTags.nullish() });
export type UpdateLink = z.infer<typeof UpdateLink>;

export const LinkChanged = z.object({ assetLinkId: z.uuid(), message: z.string() });
export type LinkChanged = z.infer<typeof LinkChanged>;

export const AssetLink = z.object({
  assetLinkId: z.uuid(),
  fromAssetDatabaseId: z.string(),
  fromAssetId: z.string(),
  toAssetDatabaseId: z.string(),
  toAssetId: z.string(),
  relationshipType: RelationshipType,
  assetLinkAliasId: z.string().optional(),
  tags: z.array(z.string()),
});
export type AssetLink = z.infer<typeof AssetLink>;

export const SingleLink = z.object({ assetLink: AssetLink, message: z.string() });
export type SingleLink = z.infer<typeof SingleLink>;

export const LinkListQuery = z.object({ childTreeView: Flag.default(false) });
export type LinkListQuery = z.infer<typeof LinkListQuery>;

const NamedAsset = z.object({ databaseId: z.string(), assetId: z.string(), assetName: z.string() });

export interface LinkedAsset extends z.infer<typeof NamedAsset> {
  assetLinkId: string;
  assetLinkAliasId?: string;
  /** Only in the tree view. */
  children?: LinkedAsset[];
}
export const LinkedAsset: z.ZodType<LinkedAsset> = NamedAsset.extend({
  assetLinkId: z.uuid(),
  assetLinkAliasId: z.string().optional(),
  children: z.lazy(() => z.array(LinkedAsset)).optional(),
});

export const LinkList = z.object({
  related: z.array(LinkedAsset),
  parents: z.array(LinkedAsset),
  children: z.array(LinkedAsset),
  unauthorizedCounts: z.object({ related: z.int(), parents: z.int(), children: z.int() }),
  message: z.string(),
});
export type LinkList = z.infer<typeof LinkList>;

export const AssetUsage = NamedAsset.extend({
  quantity: z.int(),
  depth: z.int(),
  topLevel: z.boolean(),
});
export type AssetUsage = z.infer<typeof AssetUsage>;

export const WhereUsed = z.object({
  Items: z.array(AssetUsage),
  unauthorizedCount: z.int(),
  NextToken,
});
export type WhereUsed = z.infer<typeof WhereUsed>;
