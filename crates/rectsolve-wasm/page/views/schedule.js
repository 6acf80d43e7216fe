// A day of made-up meetings, colored into rooms.

import { find, onResize, sliders, svg } from "../parts/dom.js";
import { findings, onPointing } from "../parts/pointing.js";
import { seeded } from "../parts/random.js";
import { measured } from "../parts/text.js";
import { caption, counted, proved } from "../parts/words.js";
import { Solver } from "../solver/solver.js";

/** @typedef {{ name: string, start: number, end: number }} Meeting In minutes from midnight. */
/** @typedef {Meeting & { room: number }} Booked */

const [OPEN, CLOSE] = [8 * 60, 18 * 60];
const TOPICS =
  "Budget,Design,Hiring,Launch,Legal,Pricing,Roadmap,Sales,Safety,Support,Travel,Audit";
const [LANE, TOP, BOTTOM] = [30, 34, 12];

/**
 * @param {number} seed
 * @param {number} length
 * @returns {Meeting[]}
 */
function makeMeetings(seed, length) {
  const { uniform, pick } = seeded(seed);
  return Array.from({ length }, () => {
    const minutes = pick([30, 45, 45, 60, 60, 75, 90, 120]);
    // A meeting that would pass an end of the day moves in, so that the ends are busy too.
    const wanted = OPEN - 30 + 15 * Math.round((uniform() * (CLOSE - OPEN - minutes + 60)) / 15);
    const start = Math.max(OPEN, Math.min(wanted, CLOSE - minutes));
    return { name: pick(TOPICS.split(",")), start, end: start + minutes };
  });
}

/** @param {number} minutes */
const clock = (minutes) => `${Math.floor(minutes / 60)}:${`${minutes % 60}`.padStart(2, "0")}`;

/** @param {HTMLElement} section */
export function startSchedule(section) {
  const sheet = find(section, ".sheet");
  const chart = sheet.appendChild(svg("svg", { "aria-hidden": "true" }));
  const say = findings(
    find(section, ".finding"),
    "Point at a meeting to see which it clashes with.",
  );
  let seed = 1;
  let pause = 0;
  /** @type {Booked[]} */
  let booked = [];
  /** @type {Map<Booked, SVGElement>} */
  let bars = new Map();

  const left = () => (sheet.clientWidth < 600 ? 30 : 74);
  /** @param {number} minutes */
  const x = (minutes) =>
    left() + ((sheet.clientWidth - left() - 24) * (minutes - OPEN)) / (CLOSE - OPEN);
  /** @type {(a: Meeting, b: Meeting) => boolean} */
  const clash = (a, b) => a.start < b.end + pause && b.start < a.end + pause;

  const draw = () => {
    if (section.hidden) return;
    const rooms = Math.max(0, ...booked.map(({ room }) => room + 1));
    const bottom = TOP + rooms * LANE;
    /** @param {number} time */
    const load = (time) =>
      booked.filter(({ start, end }) => start <= time && time < end + pause).length;
    const busiest = booked.map(({ start }) => start).find((start) => load(start) === rooms) ?? OPEN;
    bars = new Map(booked.map((it) => [it, bar(it, x(it.start), x(it.end))]));
    chart.style.height = `${bottom + BOTTOM}px`;
    chart.replaceChildren(
      ...axes(x, rooms, sheet.clientWidth < 600),
      ...bars.values(),
      svg("path", { class: "proof", d: `M${x(busiest + 2)} ${TOP - 4}V${bottom + 4}` }),
    );
  };

  const update = () => {
    const [meetings, minutes] = [makeMeetings(seed, slider("meetings")), slider("pause")];
    solver.submit({
      job: "color",
      input: { boxes: meetings, options: { touching: "allow", padding: minutes / 2 } },
      isQuick: true,
      done: (coloring) => {
        pause = minutes;
        booked = meetings.map((it, at) => ({ ...it, room: coloring.colors[at] ?? 0 }));
        booked.sort((a, b) => a.start - b.start || a.room - b.room);
        const detail = `${counted(meetings.length, "meeting")}, ${proved(coloring)}`;
        caption(find(section, "figure"), `${coloring.numColors}`, detail);
        draw();
      },
    });
  };

  onPointing(sheet, {
    all: () => booked,
    near: (across, down) => {
      const inLane = booked.filter(({ room }) => room === Math.floor((down - TOP) / LANE));
      return inLane.find(({ start, end }) => x(start) <= across && across <= x(end));
    },
    show: (meeting) => {
      chart.classList.toggle("pointing", meeting !== undefined);
      const rivals = booked.filter((it) => meeting && it !== meeting && clash(it, meeting));
      for (const [it, element] of bars) {
        element.classList.toggle("pointed", it === meeting);
        element.classList.toggle("rival", rivals.includes(it));
      }
      if (!meeting) return say();
      const { name, start, end, room } = meeting;
      const others = counted(rivals.length, "other meeting");
      say(`${name}, ${clock(start)} to ${clock(end)} in room ${room + 1}, clashes with ${others}.`);
    },
  });
  const solver = new Solver(find(section, ".status"), { text: "Solve again", act: update });
  const slider = sliders(section, update);
  find(section, ".shuffle").addEventListener("click", () => {
    seed += 1;
    update();
  });
  onResize(sheet, draw);
  update();
}

/**
 * @param {Booked} meeting
 * @param {number} from
 * @param {number} to
 */
function bar({ name, room }, from, to) {
  const group = svg("g", {
    class: "meeting",
    transform: `translate(${from} ${TOP + room * LANE})`,
  });
  group.style.setProperty("--hue", `${190 + 27 * room}`);
  group.append(svg("rect", { x: 1, y: 3, width: to - from - 2, height: LANE - 6, rx: 4 }));
  if (measured(name, 11.5).width + 12 < to - from)
    group.append(svg("text", { x: 8, y: LANE / 2 }, name));
  return group;
}

/**
 * @param {(minutes: number) => number} x
 * @param {number} rooms
 * @param {boolean} isNarrow
 */
function axes(x, rooms, isNarrow) {
  const elements = [];
  for (let time = OPEN; time <= CLOSE; time += isNarrow ? 120 : 60) {
    elements.push(
      svg("path", { class: "grid", d: `M${x(time)} ${TOP - 4}v${rooms * LANE + 8}` }),
      svg("text", { class: "tick", x: x(time), y: TOP / 2, "text-anchor": "middle" }, clock(time)),
    );
  }
  for (let room = 1; room <= rooms; room++) {
    const place = { x: isNarrow ? 9 : 16, y: TOP + (room - 0.5) * LANE };
    elements.push(svg("text", { class: "tick", ...place }, isNarrow ? `${room}` : `Room ${room}`));
  }
  return elements;
}
