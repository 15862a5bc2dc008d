import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { launchChromium } from '#test/chromium';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
/** Chromium's own line for each 4xx, which is no fault of a page that handles it. */
const REFUSED = /^Failed to load resource: the server responded with a status of 4/;

export const ADMIN = { userId: 'admin', password: process.env.VAMS_ADMIN_PASSWORD };

const browser = await launchChromium();
afterAll(() => browser.close());

let faults = [];
afterEach(async () => {
  const found = faults;
  faults = [];
  await Promise.all(browser.contexts().map((context) => context.close()));
  expect(found).toEqual([]);
});

/**
 * Opens an address below /app, signed in as that user, or as nobody for `null`. A console error,
 * which a breach of the content security policy is too, or a request to another origin fails the
 * test, unless `tolerate` matches it.
 */
export async function open(
  path,
  { user = ADMIN, url = process.env.VAMS_URL, tolerate, ...options } = {},
) {
  const localStorage = user ? [{ name: 'vams-session', value: await signIn(url, user) }] : [];
  const context = await browser.newContext({
    viewport: { width: 1360, height: 850 },
    reducedMotion: 'reduce',
    storageState: { cookies: [], origins: [{ origin: url, localStorage }] },
    baseURL: url,
    ...options,
  });
  context.setDefaultTimeout(30_000);
  const note = (fault) => REFUSED.test(fault) || tolerate?.test(fault) || faults.push(fault);
  context.on('console', (message) => message.type() === 'error' && note(message.text()));
  context.on('weberror', (failure) => note(String(failure.error().stack)));
  context.on('request', (request) => {
    const address = request.url();
    if (address.startsWith('http') && !address.startsWith(`${url}/`)) note(`Left for ${address}`);
  });
  const page = await context.newPage();
  await page.goto(`/app${path}`);
  return page;
}

/** Fails on a serious or critical finding of axe, in either theme. */
export async function expectAccessible(page) {
  await page.evaluate(AXE);
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-mantine-color-scheme=${colorScheme}]`).waitFor();
    const findings = await page.evaluate(async (onlyColors) => {
      const ending = document.getAnimations().filter((each) => each instanceof CSSTransition);
      await Promise.allSettled(ending.map((each) => each.finished));
      const rules = onlyColors ? { runOnly: ['color-contrast'] } : {};
      const { violations } = await axe.run({
        ...rules,
        iframes: false,
        preload: false,
        resultTypes: ['violations'],
      });
      return violations
        .filter(({ impact }) => ['serious', 'critical'].includes(impact))
        .flatMap(({ id, nodes }) =>
          nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
        );
    }, colorScheme === 'dark');
    expect({ colorScheme, findings }).toEqual({ colorScheme, findings: [] });
  }
}

const sessions = new Map();

async function signIn(url, user) {
  const key = `${url} ${user.userId}`;
  if (!sessions.has(key)) {
    const response = await fetch(`${url}/auth/login`, {
      method: 'POST',
      body: JSON.stringify(user),
    });
    const { expiresIn, ...tokens } = await response.json();
    if (!response.ok) throw new Error(tokens.message);
    sessions.set(key, JSON.stringify({ ...tokens, expiresAt: Date.now() + expiresIn * 1000 }));
  }
  return sessions.get(key);
}
