/** `/a.glb.previewFile.png` is the preview of `/a.glb`, and is not listed as a file. */
export function isFilePreview(path: string): boolean {
  return /\.previewFile\.[^./]+$/.test(path);
}
