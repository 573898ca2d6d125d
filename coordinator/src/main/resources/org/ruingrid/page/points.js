// Shows the value and the error of a chart's point: the nearest to the pointer, or one reached by the arrow keys.

import { byId } from './dom.js';

const NEAR = 24;
const STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: Infinity, Home: -Infinity };
const display = byId('display');
const tip = byId('tip');
let points = [];
let current = -1;

const centre = ({ left, top, width, height }) => ({ x: left + width / 2, y: top + height / 2 });

function show(index) {
  points[current]?.shape.classList.remove('current');
  current = index;
  tip.hidden = index < 0;
  if (index < 0) return;
  const { shape, text } = points[index];
  shape.classList.add('current');
  tip.textContent = text;
  const card = byId('results').getBoundingClientRect();
  const { x, y } = centre(shape.getBoundingClientRect());
  tip.style.left = `${Math.max(0, Math.min(card.width - tip.offsetWidth - 4, x - card.left - tip.offsetWidth / 2))}px`;
  tip.style.top = `${y - card.top - tip.offsetHeight - 12}px`;
}

/** Takes over the titles of the chart that has just been put on display. */
export function followPoints() {
  show(-1);
  points = [...display.querySelectorAll('svg title')].map((title) => {
    const point = { shape: title.parentNode, text: title.textContent };
    title.remove();
    return point;
  });
}

const isShown = () => points[0]?.shape.isConnected;

display.onpointermove = ({ clientX, clientY, target }) => {
  if (!isShown()) return;
  const under = points.findIndex(({ shape }) => shape === target);
  if (under >= 0) return show(under);
  const distances = points.map(({ shape }) => centre(shape.getBoundingClientRect())).map(({ x, y }) => Math.hypot(x - clientX, y - clientY));
  const least = Math.min(...distances);
  show(least < NEAR ? distances.indexOf(least) : -1);
};
display.onpointerleave = () => show(-1);
display.onblur = () => show(-1);
display.onkeydown = (event) => {
  if (event.key === 'Escape') show(-1);
  if (!isShown() || !(event.key in STEPS)) return;
  event.preventDefault();
  show(Math.max(0, Math.min(points.length - 1, current + STEPS[event.key])));
};
