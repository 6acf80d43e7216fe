// A day of made-up meetings, and the changes that come to it.

import { seeded } from "../parts/random.js";

/** @typedef {{ id: number, name: string, start: number, end: number }} Meeting In minutes from midnight. */

export const [OPEN, CLOSE] = [8 * 60, 18 * 60];
const TOPICS =
  "Budget,Design,Hiring,Launch,Legal,Pricing,Roadmap,Sales,Safety,Support,Travel,Audit";

/**
 * @param {number} seed
 * @param {number} length
 * @param {number} firstId
 * @returns {Meeting[]}
 */
export function makeMeetings(seed, length, firstId = 0) {
  const { uniform, pick } = seeded(seed);
  return Array.from({ length }, (_, at) => {
    const minutes = pick([30, 45, 45, 60, 60, 75, 90, 120]);
    // A meeting that would pass an end of the day moves in, so that the ends are busy too.
    const wanted = OPEN - 30 + 15 * Math.round((uniform() * (CLOSE - OPEN - minutes + 60)) / 15);
    const start = Math.max(OPEN, Math.min(wanted, CLOSE - minutes));
    return { id: firstId + at, name: pick(TOPICS.split(",")), start, end: start + minutes };
  });
}

/**
 * Cancels the `count` oldest meetings that are not pinned, and adds as many.
 * @param {Meeting[]} meetings
 * @param {Map<Meeting, number>} pins
 * @param {number} count
 */
export function changed(meetings, pins, count) {
  const cancelled = meetings.filter((it) => !pins.has(it)).slice(0, count);
  const nextId = 1 + Math.max(...meetings.map(({ id }) => id));
  const added = makeMeetings(1000 + nextId, cancelled.length, nextId);
  return [...meetings.filter((it) => !cancelled.includes(it)), ...added];
}

/** @param {number} minutes */
export const clock = (minutes) =>
  `${Math.floor(minutes / 60)}:${`${minutes % 60}`.padStart(2, "0")}`;
