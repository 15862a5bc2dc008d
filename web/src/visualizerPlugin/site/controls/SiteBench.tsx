import type { KeyboardEvent, ReactNode } from 'react';
import { baseName, countOf } from '../../../ui/format.ts';
import { cameraActions, perform, VIEWPOINT_NAMES } from '../../model/controls/keys.ts';
import { Surface } from '../../model/controls/Surface.tsx';
import { Warnings } from '../../model/controls/Warnings.tsx';
import { ViewerLayout } from '../../ui/ViewerLayout.tsx';
import { neighboursOf } from '../scene/neighbours.ts';
import type { Site } from '../scene/Site.ts';
import { LayerList } from './LayerList.tsx';
import { Legend } from './Legend.tsx';
import { Measurement, SiteOverlay } from './Measurement.tsx';
import { SiteToolbar } from './SiteToolbar.tsx';
import { type SiteTools, useSiteTools } from './useSiteTools.ts';

const APART =
  'Some layers lie far from the others, or in other coordinates. Go to each from the list of layers.';

interface Props {
  site: Site;
  warnings: string[];
  listsLayers?: boolean;
}

export function SiteBench({ site, warnings, listsLayers }: Props): ReactNode {
  const tools = useSiteTools(site);
  const { layers } = site;
  const notes = [
    ...warnings,
    ...layers.flatMap(({ path, problem }) => (problem ? `${baseName(path)}: ${problem}` : [])),
    ...(neighboursOf(layers[0]!, layers).length < layers.length ? [APART] : []),
  ];
  return (
    <ViewerLayout
      toolbar={<SiteToolbar tools={tools} />}
      status={<span aria-busy={site.loading}>{statusOf(site)}</span>}
      notice={notes.length > 0 && <Warnings warnings={notes} />}
      panelTitle="Layers"
      panel={listsLayers && <LayerList tools={tools} />}
    >
      <Surface
        canvas={site.canvas}
        measuring={Boolean(tools.measured)}
        onKeyDown={(event) => onKey(event, tools)}
        onTap={tools.tap}
        onDoubleTap={(x, y) => {
          const spot = site.pick(x, y);
          if (spot) site.approach(spot.point);
          else site.frame();
        }}
      />
      <SiteOverlay tools={tools} />
      <Legend tools={tools} />
      <Measurement tools={tools} />
    </ViewerLayout>
  );
}

function statusOf({ clouds, layers, drawnPoints, loading }: Site): string {
  const total = clouds.reduce((sum, { octree }) => sum + octree.count, 0);
  const share = drawnPoints < total ? `${drawnPoints.toLocaleString()} of ` : '';
  const facts = [
    loading && 'Loading',
    (layers.length > 1 || total === 0) && countOf(layers.length, 'layer'),
    total > 0 && share + countOf(total, 'point'),
  ];
  return facts.filter(Boolean).join(' · ');
}

function onKey(event: KeyboardEvent, { site, measured, tap, toggleMeasure }: SiteTools): void {
  const { rig, canvas } = site;
  const actions: Record<string, (() => void) | undefined> = {
    ...cameraActions(rig, event),
    Enter: () => tap(canvas.clientWidth / 2, canvas.clientHeight / 2),
    Escape: measured && toggleMeasure,
    f: () => site.frame(),
    m: toggleMeasure,
  };
  VIEWPOINT_NAMES.forEach((name, digit) => (actions[digit] = () => site.frame(name)));
  const action = actions[event.key] ?? actions[event.key.toLowerCase()];
  if (action) site.allowDetail();
  perform(event, action);
}
