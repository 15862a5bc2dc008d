import { Api, assetPath, putPart, unique } from './api.js';
import { signIn, totpCode } from './users.js';

/**
 * Uses a secret of every kind, rightly and wrongly, as a new user who ends with a file of their
 * own. Gives the secrets, for a test to look for.
 */
export async function useSecrets(admin) {
  const stranger = new Api('', admin.url);
  const databaseId = await admin.createDatabase();
  const roleName = await admin.createTemplateRole('database-admin', {
    DATABASE_ID: databaseId,
  });
  const keyHolder = await admin.createHolder([roleName]);
  const { userId, apiKey, apiKeyId } = keyHolder;
  const email = `${userId}@example.com`;
  const { temporaryPassword } = await admin.post('/user/cognito', { userId, email });
  const [password, wrong] = [unique('a long password'), unique('a wrong password')];

  const user = await signIn(
    { userId, password: temporaryPassword, newPassword: password },
    admin.url,
  );
  await stranger.send('POST', '/auth/login', { userId, password: wrong });
  await stranger.send('POST', '/auth/login', { userId: password.replaceAll(' ', '-'), password });
  const renewed = await stranger.post('/auth/refresh', { refreshToken: user.refreshToken });
  const { secret } = await user.post('/auth/account/totp', { password });
  await user.post('/auth/account/totp/confirm', { totp: totpCode(secret) });
  await stranger.send('POST', '/auth/login', { userId, password });

  const asset = await keyHolder.createAsset(databaseId);
  const upload = await keyHolder.post('/uploads', { ...asset, key: '/a.txt', numParts: 1 });
  const uploadUrl = upload.presignedUrls[0];
  await putPart(uploadUrl, 'text');
  const download = await keyHolder.post(`${assetPath(asset)}/download`, { key: '/a.txt' });
  await (await fetch(download.downloadUrl)).text();

  // Secrets that are pasted where they do not belong.
  await new Api(`${apiKey}x`, admin.url).send('GET', '/database');
  await keyHolder.send('DELETE', `/auth/api-keys/${apiKey}`);
  await keyHolder.send('GET', `/database/${renewed.accessToken}`);
  await keyHolder.call('PUT', assetPath(asset), {
    assetName: 'Pasted',
    tags: [],
    description: apiKey,
  });
  await keyHolder.send(
    'GET',
    `${assetPath(asset)}/fileInfo?key=${encodeURIComponent(download.downloadUrl)}`,
  );
  await admin.call('DELETE', `/auth/api-keys/${apiKeyId}`);

  const signatureOf = (url) => {
    const { searchParams } = new URL(url);
    return searchParams.get('X-Amz-Signature') ?? searchParams.get('token');
  };
  const secrets = [
    admin.apiKey,
    apiKey,
    temporaryPassword,
    password,
    wrong,
    secret,
    ...[user, renewed].flatMap(({ accessToken, refreshToken }) => [accessToken, refreshToken]),
    ...[uploadUrl, download.downloadUrl].map(signatureOf),
  ];
  // The end of a token is the part that cannot be guessed.
  return { userId, apiKeyId, asset, secrets: secrets.map((each) => each.slice(-10)) };
}
