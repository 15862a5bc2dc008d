const CODES = [
  // The network's.
  /^(ECONN|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH)/,
  // PostgreSQL's.
  /^(08...$|57P|53300|25P03)/,
  // Prisma's.
  /^(P10(0[128]|17)|P202[48]|P2037)/,
];

const MESSAGES = [
  // The driver gives these no code.
  /Connection terminated|timeout exceeded when trying to connect|is not queryable/,
  /Can't reach database|Server has closed the connection/,
  // Prisma quotes the server's code in its message.
  /Code: `(08...|57P..|53300|25P03)`/,
];

/** Whether an error says that the database cannot be reached, rather than that a query is wrong. */
export function isDatabaseOutage(error: unknown): boolean {
  if (typeof error !== 'object' || error === null) return false;
  const { code, originalCode, message, cause, meta } = error as Record<string, unknown>;
  return (
    [code, originalCode].some((each) => matches(each, CODES)) ||
    matches(message, MESSAGES) ||
    isDatabaseOutage(cause ?? (meta as { driverAdapterError?: unknown })?.driverAdapterError)
  );
}

function matches(text: unknown, patterns: RegExp[]): boolean {
  return typeof text === 'string' && patterns.some((pattern) => pattern.test(text));
}
