import { Checkbox } from '@mantine/core';
import type { ReactNode } from 'react';
import { classOf, RAMPS } from '../clouds/colors.ts';
import { formatLength } from './lengths.ts';
import classes from './Site.module.css';
import { type SiteTools, toggled } from './useSiteTools.ts';

export function Legend({ tools }: { tools: SiteTools }): ReactNode {
  const { site, view, change } = tools;
  const { mode, hiddenClasses } = view;
  const clouds = site.clouds.filter((cloud) => !view.hidden.has(cloud) && cloud.traits.has(mode));
  const [first] = clouds;
  if (!first || mode === 'RGB') return null;
  const codes = new Set(clouds.flatMap(({ traits }) => [...traits.classes]));
  // Each cloud has its own range of intensity.
  const intensities = clouds.length > 1 ? ['Low', 'High'] : first.traits.intensity?.map(String);
  const sameUnit = clouds.every(({ unit }) => unit === first.unit);
  const heights = site.heights.map((z) => formatLength(z, sameUnit ? first.unit : ''));
  return (
    <div className={classes.legend} role="group" aria-label="Legend" data-viewer-overlay>
      {mode === 'Class' ? (
        [...codes]
          .sort((a, b) => a - b)
          .map((code) => (
            <Checkbox
              key={code}
              size="xs"
              label={classOf(code)[0]}
              color={classOf(code)[1]}
              checked={!hiddenClasses.has(code)}
              onChange={() => change({ hiddenClasses: toggled(hiddenClasses, code) })}
            />
          ))
      ) : (
        <Ramp colors={RAMPS[mode]} ends={mode === 'Height' ? heights : intensities!} />
      )}
    </div>
  );
}

function Ramp({ colors, ends: [low, high] }: { colors: string[]; ends: string[] }): ReactNode {
  return (
    <div className={classes.ramp}>
      <i style={{ background: `linear-gradient(to top, ${colors.join()})` }} />
      <span>{high}</span>
      <span>{low}</span>
    </div>
  );
}
