// A day of meetings in the fewest rooms, or the best of them in so many, and its replans.

import { find, onResize, sliders } from "../parts/dom.js";
import { findings, onPointing } from "../parts/pointing.js";
import { caption, counted, proved } from "../parts/words.js";
import { Chart } from "../schedule/chart.js";
import { changed, clock, makeMeetings } from "../schedule/day.js";
import { Solver } from "../solver/solver.js";

/** @typedef {import("../schedule/day.js").Meeting} Meeting */
/** @typedef {Map<Meeting, number>} Rooms Each meeting's, if it has one. */

/**
 * @typedef {object} Day
 * @property {Meeting[]} meetings
 * @property {number} pause For so many minutes after a meeting, its room stays taken.
 * @property {number | undefined} mostRooms
 * @property {Rooms} [earlier] The plan to stay close to.
 */
/**
 * @typedef {object} Plan
 * @property {Day} day The input that it belongs to.
 * @property {Rooms} rooms
 * @property {number} numRooms
 * @property {{ optimal: boolean, gap: number }} result
 */

const CHANGES = 5;
/** Of a meeting's weight, so that one moves only to seat another. */
const MOVE_COST = "5%";

/** @param {HTMLElement} section */
export function startSchedule(section) {
  const [sheet, figure] = [find(section, ".sheet"), find(section, "figure")];
  const chart = new Chart(sheet);
  const hint = "Point at a meeting to see which it clashes with.";
  const say = findings(find(section, ".finding"), hint);
  /** @type {{ seed: number, day: Day, pins: Rooms, plan?: Plan, pointed?: Meeting }} */
  const state = { seed: 1, day: { meetings: [], pause: 0, mostRooms: undefined }, pins: new Map() };

  const draw = () => {
    const { plan, pins, pointed } = state;
    const isStale = plan !== undefined && plan.day !== state.day;
    section.dataset.stale = `${isStale}`;
    if (section.hidden) return;
    say(plan && pointed && finding(plan, pointed, pins));
    if (!plan) {
      caption(figure, "", "no answer yet");
      return chart.draw([], { rooms: 0, pause: 0, fullAt: undefined });
    }
    caption(figure, `${plan.numRooms}`, isStale ? "planning…" : summary(plan));
    const { earlier, pause } = plan.day;
    const rivals = pointed && plan.rooms.has(pointed) ? rivalsOf(plan, pointed) : undefined;
    const bars = Array.from(plan.rooms, ([meeting, room]) => {
      const formerRoom = formerRoomOf(plan, meeting);
      const marks = {
        pointed: meeting === pointed,
        rival: rivals?.includes(meeting),
        moved: formerRoom !== undefined,
        new: earlier && !earlier.has(meeting),
      };
      const classes = Object.entries(marks).flatMap(([name, holds]) => (holds ? name : []));
      return { meeting, room, formerRoom, isPinned: pins.has(meeting), classes };
    });
    chart.draw(bars, { rooms: plan.numRooms, pause, fullAt: fullMoment(plan) });
  };

  /** @param {Day} day */
  const solve = (day) => {
    state.day = day;
    /** @type {(numbers: number[], numRooms: number, result: Plan["result"]) => void} */
    const take = (numbers, numRooms, result) => {
      const rooms = new Map(day.meetings.map((it, at) => [it, numbers[at] ?? -1]));
      state.plan = {
        day,
        rooms: new Map([...rooms].filter(([, it]) => it >= 0)),
        numRooms,
        result,
      };
      draw();
    };
    const failed = () => {
      if (state.plan?.day !== state.day && !solver.isBehind) state.plan = undefined;
      draw();
    };
    const { meetings: boxes, mostRooms: layers, pause, earlier } = day;
    const pin = state.pins.size ? boxes.map((it) => state.pins.get(it)) : undefined;
    const prefer = earlier?.size
      ? Array.from(earlier, ([it, room]) => ({ ...it, [layers ? "layer" : "color"]: room }))
      : undefined;
    const shared = { padding: pause / 2, pin, prefer, id: "id" };
    if (layers) {
      const weight = boxes.map(({ start, end }) => end - start);
      const require = pin?.map((room) => room !== undefined);
      const moveCost = prefer && MOVE_COST;
      solver.submit({
        job: "select",
        input: {
          boxes,
          options: { ...shared, touching: "allow", layers, weight, require, moveCost },
        },
        isQuick: true,
        done: (selection) => take(selection.layers ?? [], layers, selection),
        failed,
      });
    } else {
      solver.submit({
        job: "color",
        input: { boxes, options: { ...shared, touching: "allow" } },
        isQuick: true,
        done: (coloring) => take(coloring.colors, coloring.numColors, coloring),
        failed,
      });
    }
    draw();
  };

  /** Pins go too, since those that held under other rules may clash under these. */
  const startAnew = () => {
    state.pins.clear();
    const isAny = `${slider("rooms")}` === find(section, "[name=rooms]").getAttribute("max");
    const meetings = makeMeetings(state.seed, slider("meetings"));
    solve({ meetings, pause: slider("pause"), mostRooms: isAny ? undefined : slider("rooms") });
  };

  const togglePin = () => {
    const { plan, pointed, pins } = state;
    const room = pointed && plan?.day === state.day ? plan.rooms.get(pointed) : undefined;
    if (pointed && room !== undefined && !pins.delete(pointed)) pins.set(pointed, room);
    draw();
  };

  const seated = () => [...(state.plan?.rooms ?? [])];
  onPointing(sheet, {
    all: () =>
      seated()
        .sort(([a, inA], [b, inB]) => a.start - b.start || inA - inB)
        .map(([meeting]) => meeting),
    near: (across, down) => {
      const { room, time } = chart.at(across, down);
      return seated().find(([it, its]) => its === room && it.start <= time && time <= it.end)?.[0];
    },
    show: (meeting) => {
      if (meeting === state.pointed) return;
      state.pointed = meeting;
      draw();
    },
  });
  sheet.addEventListener("pointerup", togglePin);
  sheet.addEventListener("keydown", ({ key }) => key === "Enter" && togglePin());
  const act = () => solve({ ...state.day });
  const solver = new Solver(find(section, ".status"), { text: "Solve again", act });
  const slider = sliders(section, startAnew);
  find(section, ".shuffle").addEventListener("click", () => {
    state.seed += 1;
    startAnew();
  });
  find(section, ".replan").addEventListener("click", () => {
    const { day, plan, pins } = state;
    if (plan?.day !== day) return;
    solve({ ...day, meetings: changed(day.meetings, pins, CHANGES), earlier: plan.rooms });
  });
  onResize(sheet, draw);
  startAnew();
}

/**
 * Where a meeting was in the earlier plan, if it is not there now.
 * @param {Plan} plan
 * @param {Meeting} meeting
 */
function formerRoomOf({ day, rooms }, meeting) {
  const former = day.earlier?.get(meeting);
  return former === rooms.get(meeting) ? undefined : former;
}

/**
 * @param {Plan} plan
 * @param {Meeting} meeting
 */
const rivalsOf = ({ day: { pause }, rooms }, meeting) =>
  [...rooms.keys()].filter(
    (it) => it !== meeting && it.start < meeting.end + pause && meeting.start < it.end + pause,
  );

/**
 * The first time at which every room is taken. An earlier plan or a pin may leave none.
 * @param {Plan} plan
 */
function fullMoment({ day: { pause }, rooms, numRooms }) {
  const seated = [...rooms.keys()];
  const load = (/** @type {number} */ time) =>
    seated.filter(({ start, end }) => start <= time && time < end + pause).length;
  const starts = seated.map(({ start }) => start).sort((a, b) => a - b);
  return starts.find((start) => load(start) === numRooms);
}

/** @param {Plan} plan */
function summary(plan) {
  const { day, rooms, result } = plan;
  const all = counted(day.meetings.length, "meeting");
  const changes = day.meetings.filter((it) => formerRoomOf(plan, it) !== undefined);
  const lost = changes.filter((it) => !rooms.has(it)).length;
  const parts = [
    rooms.size < day.meetings.length ? `${rooms.size} of ${all}` : all,
    day.earlier && `${changes.length - lost} moved`,
    lost && `${lost} dropped`,
    proved(result),
  ];
  return parts.filter(Boolean).join(", ");
}

/**
 * @param {Plan} plan
 * @param {Meeting} meeting
 * @param {Rooms} pins
 */
function finding(plan, meeting, pins) {
  const [room, former] = [plan.rooms.get(meeting), formerRoomOf(plan, meeting)];
  if (room === undefined) return undefined;
  const when = `${meeting.name}, ${clock(meeting.start)} to ${clock(meeting.end)}`;
  const where = `${pins.has(meeting) ? "pinned to" : "in"} room ${room + 1}`;
  const move = former === undefined ? "" : ` It moved from room ${former + 1}.`;
  const others = counted(rivalsOf(plan, meeting).length, "other meeting");
  return `${when} ${where}, clashes with ${others}.${move}`;
}
