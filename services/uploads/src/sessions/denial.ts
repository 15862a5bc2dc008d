import { type Actor, type AssetRef, AuditStream } from '@vams/contracts';
import { auditMessage, type Message } from '@vams/platform';

/** The audit entry of an upload that was refused. The reason names the file at fault. */
export function denial(actor: Actor, asset: AssetRef, paths: string[], reason: string): Message {
  const details = {
    databaseId: asset.databaseId,
    assetId: asset.assetId,
    filePath: paths.find((path) => reason.includes(path)) ?? paths[0],
    uploadDenied: true,
    uploadDeniedReason: reason,
    customData: { fileCount: paths.length },
  };
  return auditMessage({ stream: AuditStream.FILE_UPLOAD, actor, details });
}
