/** A request's status and error code, such as `404 ASSET_NOT_FOUND`, or `200`. */
export async function outcome(caller, ...request) {
  const { status, body } = await caller.send(...request);
  return `${status} ${body.code ?? ''}`.trim();
}
