/** The password of the suite's users, and how keys, tokens and signed URLs begin. */
const SECRETS = /correct horse battery|vams_(ak|rt)_[\w-]{16}|\.eyJ[\w-]{16}|X-Amz-Signature=\w/;

export default async function stop() {
  try {
    await checkAuditLog();
  } finally {
    await globalThis.stopServer();
  }
}

/** After all that the suite has done, the log must verify and hold none of its secrets. */
async function checkAuditLog() {
  const { VAMS_URL, VAMS_API_KEY, VAMS_ADMIN_PASSWORD } = process.env;
  const { checkExport } = await import('../../packages/audit-chain/dist/index.js');
  const headers = { authorization: `Bearer ${VAMS_API_KEY}` };
  const lines = (await (await fetch(`${VAMS_URL}/audit/export`, { headers })).text()).split('\n');
  const leak = lines.find((line) => SECRETS.test(line) || line.includes(VAMS_ADMIN_PASSWORD));
  if (leak) throw new Error(`The audit log holds a secret:\n${leak}`);
  const { ok, problems } = await checkExport(lines);
  if (!ok) throw new Error(`The audit log does not verify:\n${problems.join('\n')}`);
}
