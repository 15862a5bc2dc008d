import type * as wire from '@vams/api';
import type { Handover, ListUsersResponse, PageRequest, User } from '@vams/contracts';
import { toPageRequest } from './common.js';

/** Cognito's limit. */
const MAX_PAGE_SIZE = 60;

export function toUserPage(query: wire.PageQuery): PageRequest {
  const { size, token } = toPageRequest(query);
  return { size: Math.min(size, MAX_PAGE_SIZE), token };
}

export function toUserList({ users, nextToken }: ListUsersResponse): wire.UserList {
  const listed = users.map(toUser);
  return { users: listed, Items: listed, NextToken: nextToken };
}

/** AWS's client shows only the message, so that holds the password too. */
export function withHandover(
  changed: wire.UserChanged,
  { temporaryPassword, mailFailed }: Handover,
): wire.PasswordIssued {
  if (!temporaryPassword) return changed;
  const mail = mailFailed ? ', but the mail could not be sent' : '';
  const message = `${changed.message}${mail}. Temporary password, shown only once: ${temporaryPassword}`;
  return { ...changed, message, temporaryPassword, mailFailed };
}

function toUser({ id, status, createdAt, updatedAt, ...rest }: User): wire.User {
  const [created, modified] = [createdAt.toISOString(), updatedAt.toISOString()];
  return {
    userId: id,
    ...rest,
    status,
    userStatus: status,
    dateCreated: created,
    userCreateDate: created,
    dateModified: modified,
    userLastModifiedDate: modified,
  };
}
