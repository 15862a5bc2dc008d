export const button = (within, name) => within.getByRole('button', { name, exact: true });

export const field = (within, label) =>
  within.getByLabel(label, { exact: true }).and(within.locator('input, textarea'));

/** Presses a button of the dialog, and waits until that has closed. */
export async function confirm(page, action) {
  await button(page.getByRole('dialog'), action).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

/** Drops a file or folder of this machine, as a file manager does. */
export async function drop(page, target, path) {
  const { x, y, width, height } = await target.boundingBox();
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', {
      type,
      x: x + width / 2,
      y: y + height / 2,
      data,
    });
  }
}
