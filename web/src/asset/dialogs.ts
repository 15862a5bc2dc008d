import { notifications } from '@mantine/notifications';

// Forms and their controls are a large part of the page's script, so each loads when it is opened.
const ofAsset = later(() => import('./asset-dialogs.tsx'));
const ofFiles = later(() => import('./files/file-dialogs.tsx'));

export const openEditDialog = ofAsset('openEditDialog');
export const openArchiveDialog = ofAsset('openArchiveDialog');
export const openDeleteDialog = ofAsset('openDeleteDialog');
export const confirmOnEach = ofFiles('confirmOnEach');
export const confirmRevert = ofFiles('confirmRevert');
export const openNewFolderDialog = ofFiles('openNewFolderDialog');
export const openRenameDialog = ofFiles('openRenameDialog');
export const openPrimaryDialog = ofFiles('openPrimaryDialog');
export const openPlaceDialog = later(() => import('./files/PlaceDialog.tsx'))('openPlaceDialog');
export const openRevertDialog = later(() => import('./versions/version-dialogs.tsx'))(
  'openRevertDialog',
);
export const openCombineDialog = later(() => import('../jobs/CombineDialog.tsx'))(
  'openCombineDialog',
);

function later<Module>(
  load: () => Promise<Module>,
): <Name extends keyof Module>(name: Name) => Module[Name] {
  return (name) =>
    ((...args: unknown[]) => {
      load().then(
        (module) => (module[name] as (...given: unknown[]) => void)(...args),
        () =>
          notifications.show({
            message: 'That could not be opened. Reload the page.',
            color: 'red',
          }),
      );
    }) as never;
}
