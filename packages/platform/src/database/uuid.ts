/** PostgreSQL answers a malformed ID with an error, where a caller is owed "not found". */
export function isUuid(text: string): boolean {
  return /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(text);
}
