import type { ComponentProps } from 'react';
import { baseName } from '../../ui/format.ts';
import { extensionOf } from '../core/paths.ts';
import { explainFailure } from '../core/reading.ts';
import type { ViewerPluginProps } from '../core/types.ts';

/** What a `video` and an `audio` element share. `advice` names formats that every browser plays. */
export function playbackProps(
  { source, assetKey, onReady, onError }: ViewerPluginProps,
  advice: string,
): Omit<ComponentProps<'audio'>, 'ref'> {
  const format = extensionOf(assetKey).slice(1).toUpperCase();
  const causes: Record<number, string> = {
    [MediaError.MEDIA_ERR_NETWORK]: 'The connection broke off while the file was playing.',
    [MediaError.MEDIA_ERR_DECODE]: 'The file is damaged, or uses a feature that the codec lacks.',
  };
  const lacking = `This browser lacks the codec for this ${format} file, or the file is damaged. Download it, or convert it to ${advice}.`;
  return {
    src: source.url(assetKey),
    controls: true,
    preload: 'auto',
    'aria-label': baseName(assetKey),
    onLoadedData: onReady,
    // Phones and tablets load no more than the header until the user presses play.
    onSuspend: ({ currentTarget }) => currentTarget.readyState > 0 && onReady(),
    onError({ currentTarget: { error } }) {
      void explainFailure(source, assetKey, causes[error?.code ?? 0] ?? lacking).then(onError);
    },
  };
}

/** Such as `1:05`. Nothing for a recording that states no length. */
export function formatDuration(seconds: number): string | undefined {
  if (!Number.isFinite(seconds)) return undefined;
  const whole = Math.round(seconds);
  const pad = (value: number): string => String(value).padStart(2, '0');
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  return `${hours > 0 ? `${hours}:${pad(minutes)}` : minutes}:${pad(whole % 60)}`;
}
