import { type ReactNode, useSyncExternalStore } from 'react';
import { Facts } from '../../model/controls/Facts.tsx';
import { Marks } from '../../model/controls/Marks.tsx';
import type { UpAxis } from '../../model/types.ts';
import { StageNote } from '../../ui/ViewerLayout.tsx';
import type { Spot } from '../scene/Site.ts';
import { formatLength } from './lengths.ts';
import type { SiteTools } from './useSiteTools.ts';

export function SiteOverlay({ tools: { site, measured = [] } }: { tools: SiteTools }): ReactNode {
  useSyncExternalStore(site.onFrame, site.countFrames);
  const [from, to] = measured;
  return (
    <Marks
      camera={site.rig.camera}
      canvas={site.canvas}
      ends={measured.map(({ point }) => point)}
      label={from && to && formatLength(from.point.distanceTo(to.point), unitOf(from, to))}
    />
  );
}

export function Measurement({ tools: { measured, view } }: { tools: SiteTools }): ReactNode {
  if (!measured) return null;
  const [from, to] = measured;
  return (
    <StageNote>
      <div role="status" aria-label="Measurement">
        {from && <Facts rows={to ? between(from, to, view.up) : [['Point', placeOf(from)]]} />}
        {!to && (from ? 'Pick the second point.' : 'Pick a point.')}
      </div>
    </StageNote>
  );
}

function between(from: Spot, to: Spot, up: UpAxis): ReactNode[][] {
  const along = to.point.clone().sub(from.point);
  const unit = unitOf(from, to);
  const level = formatLength(Math.hypot(along.x, up === 'z' ? along.y : along.z), unit);
  return [
    ['Distance', formatLength(along.length(), unit)],
    ['Level, rise', `${level} · ${formatLength(along[up], unit)}`],
    ['Point', placeOf(to)],
  ];
}

function placeOf({ point }: Spot): string {
  return point
    .toArray()
    .map((value) => formatLength(value))
    .join(' · ');
}

function unitOf(from: Spot, to: Spot): string | undefined {
  return from.layer.unit === to.layer.unit ? from.layer.unit : undefined;
}
