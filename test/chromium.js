import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** The shell comes first, as it opens a page for a ninth of the work. */
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];

const FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--enable-unsafe-swiftshader',
];

/** Starts the Chromium in VAMS_TEST_CHROMIUM, or one on the PATH, or else what the system allows. */
export async function launchChromium() {
  const folders = process.env.PATH.split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) =>
    existsSync(path),
  );
  const executablePath = process.env.VAMS_TEST_CHROMIUM ?? onPath ?? (await packaged());
  return chromium.launch({
    args: FLAGS,
    ...(executablePath ? { executablePath } : { channel: 'chrome' }),
  });
}

async function packaged() {
  if (process.platform !== 'linux' || process.arch !== 'x64') return undefined;
  return (await import('@sparticuz/chromium')).default.executablePath();
}
