/** Stops waiting for something that may never answer. The work itself goes on. */
export async function within<Result>(ms: number, work: Promise<Result>): Promise<Result> {
  const late = Promise.withResolvers<never>();
  using _timer = setTimeout(() => late.reject(new Error(`No answer within ${ms} ms`)), ms);
  return await Promise.race([work, late.promise]);
}
