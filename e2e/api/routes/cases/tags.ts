import { admin, description, newName } from '../world.js';

async function newType() {
  const type = { tagTypeName: newName(), description };
  await admin.post('/tag-types', type);
  return type;
}

const unsavedTag = async () => ({ ...(await newType()), tagName: newName() });
const tagOf = ({ tagName, tagTypeName }) => ({ tagName, tagTypeName, description });
const typeOf = ({ tagTypeName }) => ({ tagTypeName, description });

async function newTag() {
  const tag = await unsavedTag();
  await admin.post('/tags', tag);
  return tag;
}

export default {
  'GET /tags': { needs: 'GET tag', given: newTag, lists: ({ tagName }) => tagName },
  'POST /tags': { needs: 'POST tag', given: unsavedTag, body: tagOf },
  'PUT /tags': { needs: 'PUT tag', given: newTag, body: tagOf },
  'DELETE /tags/{tagName}': { needs: 'DELETE tag', given: newTag },
  'GET /tag-types': { needs: 'GET tagType', given: newType, lists: (ids) => ids.tagTypeName },
  'POST /tag-types': { needs: 'POST tagType', body: { tagTypeName: newName(), description } },
  'PUT /tag-types': { needs: 'PUT tagType', given: newType, body: typeOf },
  'DELETE /tag-types/{tagTypeName}': { needs: 'DELETE tagType', given: newType },
};
