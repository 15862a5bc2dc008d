import { Checkbox } from '@mantine/core';
import { ScanSearch } from 'lucide-react';
import type { ReactNode } from 'react';
import { ToolButton } from '../../ui/ToolButton.tsx';
import classes from './Site.module.css';
import { type SiteTools, toggled } from './useSiteTools.ts';

export function LayerList({ tools: { site, view, change } }: { tools: SiteTools }): ReactNode {
  return (
    <ul className={classes.layers}>
      {site.layers.map((layer) => {
        // With its folder, since most tilesets have one name.
        const name = layer.path.split('/').filter(Boolean).slice(-2).join('/');
        const hidden = view.hidden.has(layer);
        return (
          <li key={layer.path}>
            <Checkbox
              size="xs"
              label={name}
              description={layer.description}
              checked={!hidden}
              onChange={() => change({ hidden: toggled(view.hidden, layer) })}
            />
            <ToolButton
              icon={ScanSearch}
              label={`Go to ${name}`}
              disabled={hidden}
              onClick={() => site.goTo(layer)}
            />
          </li>
        );
      })}
    </ul>
  );
}
