import { readdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { findServer } from '../src/config/find-server.js';
import { profilePath, readProfile, writeProfile } from '../src/config/profiles.js';
import { scratch } from './scratch.js';

const [HOME, WORK, OTHER] = ['https://home.test', 'https://work.test', 'https://other.test'];

describe('findServer', () => {
  const config = { VAMS_CONFIG_DIR: scratch() };
  writeProfile('default', { url: HOME, apiKey: 'home-key' }, config);
  writeProfile('work', { url: WORK, apiKey: 'work-key' }, config);
  writeProfile('keyless', { url: WORK }, config);
  const find = (profile, env) => findServer({ profile, env: { ...config, ...env } });

  test.each([
    [undefined, {}, HOME, 'home-key'],
    [undefined, { VAMS_URL: '', VAMS_API_KEY: '' }, HOME, 'home-key'],
    [undefined, { VAMS_API_KEY: 'env-key' }, HOME, 'env-key'],
    [undefined, { VAMS_URL: 'https://HOME.test:443/' }, HOME, 'home-key'],
    [undefined, { VAMS_URL: OTHER, VAMS_API_KEY: 'env-key' }, OTHER, 'env-key'],
    ['work', { VAMS_URL: OTHER, VAMS_API_KEY: 'env-key' }, WORK, 'work-key'],
    ['work', { VAMS_API_KEY: 'env-key' }, WORK, 'work-key'],
    ['keyless', { VAMS_API_KEY: 'env-key' }, WORK, 'env-key'],
  ])('with the profile %s and %j gives %s and %s', (profile, env, url, apiKey) => {
    expect(find(profile, env)).toEqual({ url, apiKey });
  });

  test("never gives one server another's key", () => {
    expect(() => find(undefined, { VAMS_URL: OTHER })).toThrow(`no API key for ${OTHER}`);
    expect(() => find('keyless', { VAMS_URL: OTHER, VAMS_API_KEY: 'env-key' })).toThrow(
      `no API key for ${WORK}`,
    );
  });

  test('takes the default address last', () => {
    const env = { VAMS_CONFIG_DIR: scratch(), VAMS_API_KEY: 'env-key' };
    expect(findServer({ defaultUrl: OTHER, env }).url).toBe(OTHER);
    expect(findServer({ defaultUrl: OTHER, env: config }).url).toBe(HOME);
    expect(() => findServer({ env })).toThrow('No server is set up');
  });

  test('names what is wrong', () => {
    expect(() => find('absent', {})).toThrow('There is no profile "absent"');
    expect(() => find('../work', {})).toThrow('The profile name "../work"');
    expect(() => find(undefined, { VAMS_URL: 'home' })).toThrow(/"home" is not .* VAMS_URL/);
  });
});

describe('a profile', () => {
  test('is private, even if it replaces one that was not', () => {
    const env = { VAMS_CONFIG_DIR: scratch({ 'profiles/work.json': '{}' }) };
    writeProfile('work', { url: WORK, apiKey: 'key' }, env);
    expect(statSync(profilePath('work', env)).mode & 0o777).toBe(0o600);
    expect(readdirSync(dirname(profilePath('work', env)))).toEqual(['work.json']);
  });

  test('may have been saved as UTF-16', () => {
    const bytes = Buffer.from(`\uFEFF{"url": "${WORK}/", "apiKey": "key"}\r\n`, 'utf16le');
    const env = { VAMS_CONFIG_DIR: scratch({ 'profiles/work.json': bytes }) };
    expect(readProfile('work', env)).toEqual({ url: WORK, apiKey: 'key' });
  });

  test('that is damaged is not quoted', () => {
    const env = { VAMS_CONFIG_DIR: scratch({ 'profiles/work.json': '{"apiKey": secret}' }) };
    expect(() => readProfile('work', env)).toThrow(/^(?!.*secret).*work\.json is damaged/);
  });
});
