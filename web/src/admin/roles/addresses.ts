export const ROLES_ADDRESS = '/admin/roles';
export const CONSTRAINTS_ADDRESS = '/admin/constraints';

export function roleAddress(role: string): string {
  return `${ROLES_ADDRESS}?${String(new URLSearchParams({ role }))}`;
}

/** Of the editor: with the ID of a constraint, or with the role that a new one is for. */
export function constraintAddress(
  query: { edit: string } | { copy: string } | { new: string },
): string {
  return `${CONSTRAINTS_ADDRESS}?${String(new URLSearchParams(query))}`;
}
