import type { Asset, Job } from '@vams/contracts';
import type { Attributes, ObjectType } from '@vams/policy';

/** Something that rules can speak of. */
export interface Protected {
  type: ObjectType;
  id: string;
  attributes: Attributes;
}

export function databaseObject(databaseId: string): Protected {
  return { type: 'database', id: databaseId, attributes: { databaseId } };
}

export function assetObject({ databaseId, assetId, name, type, tags }: Asset): Protected {
  const attributes = { databaseId, assetName: name, assetType: type, tags };
  return { type: 'asset', id: `${databaseId}/${assetId}`, attributes };
}

export function newAssetObject(databaseId: string, assetName: string, tags: string[]): Protected {
  const attributes = { databaseId, assetName, assetType: 'none', tags };
  return { type: 'asset', id: `${databaseId}/${assetName}`, attributes };
}

export function jobObject({ id, databaseId, type, submittedBy }: Job): Protected {
  const attributes = { databaseId, jobType: type, submittedBy };
  return { type: 'job', id: `${databaseId}/${id}`, attributes };
}

export function roleObject(roleName: string): Protected {
  return { type: 'role', id: roleName, attributes: { roleName } };
}

export function userRoleObject(userId: string, roleName: string): Protected {
  return { type: 'userRole', id: `${userId}/${roleName}`, attributes: { userId, roleName } };
}

export function tagObject(tagName: string): Protected {
  return { type: 'tag', id: tagName, attributes: { tagName } };
}

export function tagTypeObject(tagTypeName: string): Protected {
  return { type: 'tagType', id: tagTypeName, attributes: { tagTypeName } };
}

export function metadataSchemaObject(
  databaseId: string,
  name: string,
  entityType: string,
): Protected {
  const attributes = { databaseId, metadataSchemaName: name, metadataSchemaEntityType: entityType };
  return { type: 'metadataSchema', id: `${databaseId}/${name}`, attributes };
}

export function pageObject(path: string): Protected {
  return { type: 'web', id: path, attributes: { route__path: path } };
}
