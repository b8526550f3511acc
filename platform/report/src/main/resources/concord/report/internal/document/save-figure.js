// Saves a figure of the report as SVG or PNG, or its data as CSV.

/** A figure of the page's full width then prints 218 mm wide at 300 dots an inch. */
const PNG_SCALE = 3;

/** PNG's chunk that states 300 dots an inch, with its length and checksum. A canvas writes none. */
const RESOLUTION = Uint8Array.from([
  0, 0, 0, 9, 0x70, 0x48, 0x59, 0x73, 0, 0, 0x2e, 0x23, 0, 0, 0x2e, 0x23, 1, 0x78, 0xa5, 0x3f, 0x76,
]);

/** The signature and the header chunk, which must stay first. */
const PNG_HEADER_BYTES = 33;

/** @param {SVGSVGElement} svg */
function svgText(svg) {
  const sized = /** @type {SVGSVGElement} */ (svg.cloneNode(true));
  sized.setAttribute("width", String(svg.viewBox.baseVal.width));
  sized.setAttribute("height", String(svg.viewBox.baseVal.height));
  return new XMLSerializer().serializeToString(sized);
}

/** @param {SVGSVGElement} svg */
async function png(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svgText(svg))}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const plain = await canvas.convertToBlob();
  return new Blob([plain.slice(0, PNG_HEADER_BYTES), RESOLUTION, plain.slice(PNG_HEADER_BYTES)]);
}

/**
 * @param {HTMLElement} figure
 * @param {string | undefined} format
 */
async function contents(figure, format) {
  if (format === "csv") {
    const table = /** @type {HTMLTemplateElement} */ (
      document.getElementById(figure.dataset.table ?? "")
    );
    return new Blob([table.content.textContent ?? ""], { type: "text/csv" });
  }
  const svg = /** @type {SVGSVGElement} */ (figure.querySelector("svg"));
  return format === "png" ? png(svg) : new Blob([svgText(svg)], { type: "image/svg+xml" });
}

for (const figure of document.querySelectorAll("figure")) {
  for (const button of figure.querySelectorAll("button")) {
    button.addEventListener("click", async () => {
      const link = document.createElement("a");
      link.href = URL.createObjectURL(await contents(figure, button.dataset.as));
      link.download = `${figure.dataset.file}.${button.dataset.as}`;
      link.click();
    });
  }
}
