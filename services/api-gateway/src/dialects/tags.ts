import type * as wire from '@vams/api';
import type {
  ListTagsResponse,
  ListTagTypesResponse,
  Tag,
  TagChange,
  TagType,
  TagTypeChange,
} from '@vams/contracts';

const REQUIRED_MARK = ' [R]';

export function fromCreateTags(body: wire.CreateTags): Tag[] {
  return (body.tags ? body.tags : [body]).map(({ tagName, description, tagTypeName }) => ({
    name: tagName,
    description,
    typeName: tagTypeName.replace(REQUIRED_MARK, ''),
  }));
}

export function fromUpdateTags(body: wire.UpdateTags): TagChange[] {
  return (body.tags ? body.tags : [body]).map(({ tagName, description, tagTypeName }) => ({
    name: tagName,
    description,
    typeName: tagTypeName?.replace(REQUIRED_MARK, ''),
  }));
}

export function toTagList({ tags, nextToken }: ListTagsResponse): wire.TagList {
  const Items = tags.map(({ tag, typeRequired }) => ({
    tagName: tag.name,
    description: tag.description,
    tagTypeName: tag.typeName + (typeRequired ? REQUIRED_MARK : ''),
  }));
  return { message: { Items, NextToken: nextToken } };
}

export function fromCreateTagTypes(body: wire.CreateTagTypes): TagType[] {
  const types = body.tagTypes ? body.tagTypes : [body];
  return types.map(({ tagTypeName: name, description, required = false }) => ({
    name,
    description,
    required,
  }));
}

export function fromUpdateTagTypes(body: wire.UpdateTagTypes): TagTypeChange[] {
  const changes = body.tagTypes ? body.tagTypes : [body];
  return changes.map(({ tagTypeName: name, description, required }) => ({
    name,
    description,
    required,
  }));
}

export function toTagTypeList({ types, nextToken }: ListTagTypesResponse): wire.TagTypeList {
  const Items = types.map(({ type, tags }): wire.TagType => ({
    tagTypeName: type.name,
    description: type.description,
    required: type.required ? 'True' : 'False',
    tags,
  }));
  return { message: { Items, NextToken: nextToken } };
}
