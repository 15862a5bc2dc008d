import { admin, description, newName } from '../world.js';

const newRole = async () => ({ roleName: await admin.createRole([], { roleName: newName() }) });

async function newHolder() {
  const { roleName } = await newRole();
  const userId = newName();
  await admin.post('/user-roles', { userId, roleName: [roleName] });
  return { userId, roleName };
}

const GRANT = ['tag', ['GET'], [['tagName', 'equals', 'x']]];
const newConstraint = async () => ({ constraintId: await admin.grant(newName(), GRANT) });
const CONSTRAINT = '/auth/constraints/{constraintId}';
const template = {
  templateName: 'deny-tagged-assets',
  variableValues: { ROLE_NAME: newName(), TAG_VALUE: 'x' },
};

const newKey = ({ caller }) =>
  admin.post('/auth/api-keys', { name: newName(), userId: caller.userId });
const self = ({ caller }) => ({ userId: caller.userId });

export default {
  'GET /roles': { needs: 'GET role', given: newRole, lists: ({ roleName }) => roleName },
  'POST /roles': { needs: 'POST role', body: { roleName: newName(), description } },
  'PUT /roles': {
    needs: 'PUT role',
    given: newRole,
    body: ({ roleName }) => ({ roleName, description }),
  },
  'GET /roles/{roleName}': { needs: 'GET role', given: newRole },
  'DELETE /roles/{roleName}': { needs: 'DELETE role', given: newRole },

  'GET /user-roles': { needs: 'GET userRole', given: newHolder, lists: ({ userId }) => userId },
  'POST /user-roles': {
    needs: 'POST userRole',
    given: newRole,
    body: ({ roleName }) => ({ userId: roleName, roleName: [roleName] }),
  },
  'PUT /user-roles': {
    needs: ['PUT userRole', 'POST userRole'],
    given: newRole,
    body: ({ roleName }) => ({ userId: roleName, roleName: [roleName] }),
  },
  'DELETE /user-roles': {
    needs: 'DELETE userRole',
    given: newHolder,
    body: ({ userId, roleName }) => ({ userId, roleName: [roleName] }),
  },

  'GET /auth/constraints': { needs: 'route', query: { pageSize: 1 } },
  [`GET ${CONSTRAINT}`]: { needs: 'route', given: newConstraint },
  [`POST ${CONSTRAINT}`]: {
    needs: 'route',
    given: () => ({ constraintId: newName() }),
    body: {
      name: 'For nobody',
      description,
      objectType: 'tag',
      criteriaAnd: [{ field: 'tagName', operator: 'equals', value: 'x' }],
    },
  },
  [`DELETE ${CONSTRAINT}`]: { needs: 'route', given: newConstraint },
  'GET /auth/constraintsLanguage': { needs: 'route' },
  'GET /auth/constraintsTemplates': { needs: 'route' },
  'POST /auth/constraintsTrial': { needs: 'route', body: { objectType: 'tag' } },
  'POST /auth/constraintsTemplatePreview': { needs: 'route', body: template },
  'POST /auth/constraintsTemplateImport': { needs: 'route', body: template },

  'GET /auth/api-keys': { needs: 'route' },
  'POST /auth/api-keys': { needs: 'route', body: { name: newName() } },
  'GET /auth/api-keys/{apiKeyId}': { needs: 'route', given: newKey },
  'PUT /auth/api-keys/{apiKeyId}': { needs: 'route', given: newKey, body: { enabled: false } },
  'DELETE /auth/api-keys/{apiKeyId}': { needs: 'route', given: newKey },

  'GET /auth/loginProfile/{userId}': { needs: 'credential', given: self },
  'POST /auth/loginProfile/{userId}': { needs: 'credential', given: self },
  'POST /auth/routes': { needs: 'credential', body: { routes: ['/assets'] } },
  'POST /auth/possible': { needs: 'credential', body: { requests: [] } },
  'POST /auth/why': {
    needs: 'administrator',
    body: { userId: 'admin', action: 'GET', path: '/tags' },
  },
};
