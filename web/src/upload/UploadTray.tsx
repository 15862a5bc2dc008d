import type { ReactNode } from 'react';

export function UploadTray(): ReactNode {
  return null;
}
