// Follows pulse.js and content.js, which slopecheck writes beside this file.
"use strict";

const POLL = 100; // ms
// How long the pulse may be silent. A large workbook takes a while to read, and meanwhile nothing looks current.
const SILENCE = { following: 4000, reading: 60000 };
const DRAWING_WIDTH = (500 * 96) / 72; // px

let pulse = null; // the latest
let loaded = null; // the content that was last loaded
let shown = null; // the content that is on the page
let parked = null; // the reader's place, while an error has taken its card away
const sources = new WeakMap(); // the HTML that each element was made from

window.preview = {
  pulse: (value) => (pulse = value),
  content: (value) => (loaded = value),
};

function state() {
  if (!pulse) return "waiting";
  if (pulse.mode === "stopped") return "stopped";
  if (Math.abs(Date.now() - pulse.time) > SILENCE[pulse.mode]) return "lost";
  return pulse.mode === "following" && shown?.save === pulse.save ? "following" : "reading";
}

function showState() {
  if (document.body.dataset.state !== state()) document.body.dataset.state = state();
}

// A file may be missing for a moment while it is replaced. The next poll tries again.
function load(name) {
  return new Promise((done) => {
    const script = document.createElement("script");
    script.src = `${name}?${Date.now()}`;
    script.onload = script.onerror = () => done(script.remove());
    document.head.append(script);
  });
}

function elementOf(key, html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  const element = document.adoptNode(template.content.firstElementChild);
  element.dataset.key = key;
  sources.set(element, html);
  return element;
}

// An element that has not changed is left alone, and so is the scroll.
async function show(content) {
  const pictures = [];
  const regions = Object.entries(content.regions).map(([id, blocks]) => {
    const region = document.getElementById(id);
    const present = new Map([...region.children].map((element) => [element.dataset.key, element]));
    const elements = blocks.map(([key, html]) => {
      if (present.has(key) && sources.get(present.get(key)) === html) return present.get(key);
      const element = elementOf(key, html);
      pictures.push(...element.querySelectorAll("img"));
      return element;
    });
    return [region, elements];
  });
  // A picture that is not yet decoded would blink. A hidden tab decodes nothing, so the wait has a limit.
  const decoded = Promise.allSettled(pictures.map((picture) => picture.decode()));
  await Promise.race([decoded, new Promise((done) => setTimeout(done, 200))]);

  const place = parked?.scroll === scrollY ? parked.place : readingPlace();
  for (const [region, elements] of regions) {
    const kept = new Set(elements);
    for (const element of [...region.children]) if (!kept.has(element)) element.remove();
    elements.forEach((element, n) => {
      if (region.children[n] !== element) region.insertBefore(element, region.children[n] ?? null);
    });
  }
  returnTo(place);
  parked = place.length && !document.getElementById(place[0][0]) ? { place, scroll: scrollY } : null;
  document.title = `Preview: ${document.querySelector("h1").textContent}`;
  shown = content;
}

// The cards in view, each with its height in the window. The browser's own anchor is lost when a card is replaced.
function readingPlace() {
  const cards = [...document.querySelectorAll("main .card")].map((card) => [card.id, card.getBoundingClientRect()]);
  return scrollY ? cards.filter(([, box]) => box.bottom > 0).map(([id, box]) => [id, box.top]) : [];
}

function returnTo(place) {
  const [id, top] = place.find(([id]) => document.getElementById(id)) ?? [];
  if (id) scrollBy(0, document.getElementById(id).getBoundingClientRect().top - top);
}

async function poll() {
  try {
    await load("pulse.js");
    showState();
    if (pulse?.version && pulse.version !== shown?.version) {
      await load("content.js");
      if (loaded && loaded.version !== shown?.version) await show(loaded);
      showState();
    }
  } finally {
    setTimeout(poll, POLL);
  }
}

// The drawings are laid out in points, for paper.
new ResizeObserver(([{ contentRect, target }]) => {
  target.style.setProperty("--zoom", Math.max(0.4, (contentRect.width - 42) / DRAWING_WIDTH).toFixed(3));
}).observe(document.querySelector("main"));

// A hidden tab is seldom polled, so what it has is not current until the next pulse.
document.addEventListener("visibilitychange", showState);
setInterval(showState, 500);
poll();
