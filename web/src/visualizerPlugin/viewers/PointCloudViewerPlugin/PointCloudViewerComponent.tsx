import type { ReactNode } from 'react';
import type { ViewerPluginProps } from '../../core/types.ts';
import { openCloud } from '../../site/clouds/openCloud.ts';
import { SiteViewer } from '../../site/SiteViewer.tsx';

export default function PointCloudViewerComponent(props: ViewerPluginProps): ReactNode {
  return (
    <SiteViewer
      {...props}
      open={async ([path], context) => ({ clouds: [await openCloud(path!, context)] })}
    />
  );
}
