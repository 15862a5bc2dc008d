import type { ReactNode } from 'react';
import { Page } from '../ui/Page.tsx';
import { AssetBrowser } from './AssetBrowser.tsx';
import { NewAssetButton } from './NewAsset.tsx';

export default function AssetsPage(): ReactNode {
  return (
    <Page
      title="Assets"
      description="From every database that you may see."
      actions={<NewAssetButton />}
    >
      <AssetBrowser />
    </Page>
  );
}
