import { describe, expect, it } from "vitest";
import { ontology } from "../support/inputs/turtle.js";
import { useSite } from "./site.js";

const LONG = "Long".repeat(30);
const open = useSite({
  files: [
    ontology(`ex:${LONG} a owl:Class ; rdfs:label "<img src=x> needle" ;
        rdfs:comment "needle &lt;img src=x> <table><tr><td>${LONG}</td></tr></table><pre>${LONG}</pre>" .
      ex:a${LONG} rdfs:domain ex:${LONG} ; rdfs:range [ owl:oneOf ( "${LONG}" ) ] ; wotc:default "${LONG}" .`),
  ],
});
const VOCABULARIES = [
  "td",
  "jsonschema",
  "wotsec",
  "hctl",
  "htv",
  "tm",
  "uav",
  "modv",
  "mqv",
  "cov",
  "bacv",
  "discovery",
  "wotc",
  "ex",
];

it.each(["index", "check", "profile", ...VOCABULARIES])("%s.html fits phones, tablets and desktops", async (name) => {
  const page = await open(`${name}.html`);
  for (const width of [320, 768, 1280]) {
    await page.setViewportSize({ width, height: 700 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  }
});

describe("a diagram", () => {
  it.each(VOCABULARIES)("of %s has its text inside its boxes, and its boxes apart", async (name) => {
    const page = await open(`${name}.html`);
    const boxes = await page.$$eval(".diagram .box", (all) =>
      all.map((box) => [...box.querySelectorAll("rect, text")].map((part) => part.getBoundingClientRect().toJSON())),
    );
    const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    expect(boxes.length).toBeGreaterThan(0);
    for (const [frame, ...texts] of boxes) {
      expect(texts.filter(({ right, bottom }) => right > frame.right || bottom > frame.bottom)).toEqual([]);
      expect(boxes.filter(([other]) => overlap(frame, other))).toHaveLength(1);
    }
  });

  it.each(VOCABULARIES)("of %s shows its cue exactly where it is cut off", async (name) => {
    const page = await open(`${name}.html`);
    for (const width of [320, 390, 600, 768, 1000, 1100, 1280, 1920]) {
      await page.setViewportSize({ width, height: 700 });
      const isCut = await page.$eval(".diagram", (figure) => {
        const { paddingLeft, paddingRight } = getComputedStyle(figure);
        const room = figure.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
        return figure.querySelector("svg").getBoundingClientRect().width > room + 0.5;
      });
      expect([width, await page.isVisible(".diagram .cue")]).toEqual([width, isCut]);
    }
  });

  it("is a picture on its own as a file", async () => {
    const page = await open("../figures/td.svg");
    expect(await page.$eval(".box rect", (box) => getComputedStyle(box).fill)).not.toBe("rgb(0, 0, 0)");
  });

  it.each([
    ["light", true],
    ["dark", false],
  ])("follows the %s scheme, as the page does", async (colorScheme, isLight) => {
    const page = await open("td.html", { colorScheme });
    const isBright = async (selector, property) => {
      const colour = await page.$eval(selector, (element, name) => getComputedStyle(element)[name], property);
      return colour.match(/\d+/g).every((channel) => channel > 128);
    };
    expect([await isBright("body", "backgroundColor"), await isBright(".box rect", "fill")]).toEqual([
      isLight,
      isLight,
    ]);
    expect([await isBright("body", "color"), await isBright(".box .name", "fill")]).toEqual([!isLight, !isLight]);
  });

  it("leads to a class, which the masthead does not cover", async () => {
    const page = await open("td.html");
    await page.click('.diagram a[aria-label="DataSchema"]');
    await page.waitForURL(/jsonschema\.html#DataSchema$/);
    const [masthead, heading] = [
      await page.locator(".masthead").boundingBox(),
      await page.locator(":target h3").boundingBox(),
    ];
    expect(heading.y).toBeGreaterThanOrEqual(masthead.height);
  });
});

describe("the keyboard", () => {
  it("skips to the content, and shows where the focus is", async () => {
    const page = await open("wotsec.html");
    for (const key of ["Tab", "Enter", "Tab"]) await page.keyboard.press(key);
    const focus = await page.$eval(":focus", (element) => [
      !!element.closest("main"),
      getComputedStyle(element).outlineStyle,
    ]);
    expect(focus).toEqual([true, "solid"]);
  });

  it("searches across vocabularies", async () => {
    const page = await open("td.html#EventAffordance");
    const scrolled = await page.evaluate(() => scrollY);
    await page.keyboard.press("/");
    await page.keyboard.type("browsePath");
    expect(await page.evaluate(() => scrollY)).toBe(scrolled);
    for (const key of ["ArrowDown", "ArrowUp", "Enter"]) await page.keyboard.press(key);
    await page.waitForURL(/uav\.html#uav-vocab-browsePath--Form$/);
    expect(await page.textContent(":target")).toContain("for clients that browse");
  });
});

it("shows search results as text, says when there are none, and closes them", async () => {
  const page = await open("index.html");
  await page.getByRole("combobox").fill("needle");
  expect(await page.getByRole("option").allTextContents()).toEqual([expect.stringContaining("<img src=x>")]);
  await page.getByRole("combobox").fill("qqqq");
  expect(await page.textContent(".results")).toBe("Nothing matches.");
  await page.keyboard.press("Escape");
  expect(await page.isVisible(".results")).toBe(false);
});
