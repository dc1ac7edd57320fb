// A drawing in SVG as a file.

const PNG_SCALE = 3;

/**
 * @param {string} format "svg" or "png".
 * @param {SVGSVGElement} root
 * @returns {Promise<Blob>}
 */
export async function asFile(format, root) {
  const text = new XMLSerializer().serializeToString(root);
  if (format === "svg") return new Blob([text], { type: "image/svg+xml" });
  const image = Object.assign(new Image(), {
    src: `data:image/svg+xml,${encodeURIComponent(text)}`,
  });
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
