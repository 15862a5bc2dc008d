/** Every route answers bare and under /api, and /databases is another name for /database. */
export function toCanonicalUrl(url: string): string {
  return url.replace(/^\/api(?=\/)/, '').replace(/^\/databases(?=[/?]|$)/, '/database');
}
