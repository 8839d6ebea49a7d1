// Drives a report's player in headless Chromium, and prints what a reader would see after each step, as JSON. PlayerTests judges it.
// Usage: node drive.js CHROMIUM PAGE.html STEP...
// A step is "key NAME", "focus SELECTOR", "click SELECTOR", "slide PERCENT", "until SELECTOR" or "print".
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** It runs in the page. */
async function look() {
  const visible = (/** @type {string} */ selector) => [...document.querySelectorAll(selector)].filter((each) => each.checkVisibility());
  const texts = (/** @type {string} */ selector) => visible(selector).map((each) => each.textContent);

  /**
   * The green of each pixel, row by row, as the browser decodes it.
   * @param {string} selector
   */
  async function greens(selector) {
    const [image] = visible(selector);
    if (!(image instanceof HTMLImageElement)) {
      return null;
    }

    await image.decode();
    const width = image.naturalWidth;
    const context = new OffscreenCanvas(width, image.naturalHeight).getContext("2d", { willReadFrequently: true });
    context?.drawImage(image, 0, 0);
    const row = (/** @type {number} */ y) => [...(context?.getImageData(0, y, width, 1).data ?? [])].filter((_, at) => at % 4 === 1);
    return Array.from({ length: image.naturalHeight }, (_, y) => row(y));
  }

  const [slider] = visible(".slider");
  const list = visible(".lines")[0]?.getBoundingClientRect();
  const line = visible("[aria-current]")[0]?.getBoundingClientRect();
  const track = visible(".marks")[0]?.getBoundingClientRect();
  const placeOf = (/** @type {DOMRect} */ box) => track && (box.left + box.width / 2 - track.left) / track.width;
  return {
    picoseconds: slider instanceof HTMLInputElement ? slider.valueAsNumber : null,
    clock: texts(".clock")[0],
    caption: texts(".driven figcaption")[0],
    driven: await greens(".driven:not(.absent) img"),
    seen: await greens(".seen:not(.absent) img"),
    lines: texts("[aria-current]"),
    isLineInSight: list && line && line.top >= list.top - 1 && line.bottom <= list.bottom + 1,
    marks: visible(".marks button").map((mark) => ({ title: mark.getAttribute("title"), place: placeOf(mark.getBoundingClientRect()) })),
    strip: texts(".strip figure, .strip p"),
  };
}

/**
 * @param {import("playwright-core").Page} page
 * @param {string} step
 */
async function take(page, step) {
  const [verb, ...words] = step.split(" ");
  const operand = words.join(" ");
  switch (verb) {
    case "key":
      return page.keyboard.press(operand);
    case "focus":
      return page.focus(operand);
    case "click":
      return page.click(operand);
    case "slide": {
      const box = await page.locator(".slider").boundingBox();
      return page.click(".slider", { position: { x: ((box?.width ?? 0) * Number(operand)) / 100, y: 4 } });
    }
    case "until":
      return page.waitForSelector(operand);
    case "print":
      return page.emulateMedia({ media: "print" });
    default:
      throw new Error(`'${step}' is no step.`);
  }
}

const [executablePath, file = "", ...steps] = process.argv.slice(2);
const browser = await chromium.launch({
  executablePath,
  // Chromium's sandbox refuses to run as root.
  chromiumSandbox: process.getuid?.() !== 0,
  args: ["--host-resolver-rules=MAP * ~NOTFOUND"],
});
try {
  const page = await browser.newPage({ offline: true });

  /** @type {string[]} */
  const problems = [];
  const address = pathToFileURL(file).href;
  page.on("console", (message) => problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("request", (request) => {
    if (request.url() !== address && !request.url().startsWith("data:")) {
      problems.push(`It asked for ${request.url()}.`);
    }
  });

  await page.goto(address);
  const sights = [await page.evaluate(look)];
  for (const step of steps) {
    await take(page, step);
    sights.push(await page.evaluate(look));
  }
  console.log(JSON.stringify({ problems, sights }));
} finally {
  await browser.close();
}
