/** Of the network, of PostgreSQL (classes 08 and 57P) and of Prisma. */
const CODES =
  /^(ECONN|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|08...$|57P|53300|25P03|P10(0[128]|17)|P202[48]|P2037)/;
/** The driver gives these no code, and Prisma quotes the server's in its message. */
const MESSAGES =
  /Connection terminated|timeout exceeded when trying to connect|is not queryable|Can't reach database|Server has closed the connection|Code: `(08...|57P..|53300|25P03)`/;

/** Whether an error says that the database cannot be reached, rather than that a query is wrong. */
export function isDatabaseOutage(error: unknown): boolean {
  if (typeof error !== 'object' || error === null) return false;
  const { code, originalCode, message, cause, meta } = error as Record<string, unknown>;
  return (
    [code, originalCode].some((each) => typeof each === 'string' && CODES.test(each)) ||
    (typeof message === 'string' && MESSAGES.test(message)) ||
    isDatabaseOutage(cause ?? (meta as { driverAdapterError?: unknown })?.driverAdapterError)
  );
}
