import { Settings } from '@vams/platform';
import { databaseUrl } from './migrate.js';

export async function recoverAdmin(userId: string): Promise<void> {
  const settings = new Settings(process.env);
  const { recoverAdministrator } = await import('@vams/auth');
  console.log(await recoverAdministrator(databaseUrl(settings), settings, userId));
}
