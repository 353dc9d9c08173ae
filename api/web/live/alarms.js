// Decides what sounds. It goes by how things stand, so catching up on old events repeats nothing.

import { chime, keepSounding } from "./sound.js";
import { changed, store } from "./store.js";
import { concerns } from "./urgency.js";

const silenced = new Set();
const chimed = new Set();
let sounding = [];
let caughtUp = false;

export const isSounding = () => sounding.length > 0;

/** Quiets this screen only, and only for what is wrong now. */
export function silence() {
  for (const { key } of sounding) silenced.add(key);
  changed();
}

/** `role` is whose timed notices chime here: `command` or `dispatch`. */
export function soundFor(incidents, role) {
  const causes = [
    ...concerns(incidents).flatMap(causeOfConcern),
    ...causesOfFaults(),
    ...incidents.flatMap((incident) => causesOfNotices(incident, role)),
  ];
  sounding = causes.filter(({ tone, key }) => tone !== "chime" && !silenced.has(key));
  keepSounding(sounding[0]?.tone ?? null);

  const news = causes.filter(({ tone, key }) => tone === "chime" && !chimed.has(key));
  for (const { key } of news) chimed.add(key);
  if (news.length && caughtUp && !isSounding()) chime();
  caughtUp ||= store.connection === "live";
}

function causeOfConcern({ incident, mayday, alert }) {
  if ((mayday ?? alert).acknowledged) return [];
  if (alert) {
    return {
      tone: alert.level === "alarm" ? "alarm" : "chime",
      key: `${incident.ref} ${alert.ref}`,
    };
  }
  // Each warning that command has not answered breaks a silence.
  const warning = incident.view.alerts.find(
    (standing) => standing.kind === "unacknowledged" && standing.mayday === mayday.ref,
  );
  return { tone: "alarm", key: `${incident.ref} ${mayday.ref} ${warning?.clock_s}` };
}

function causesOfNotices({ ref, view }, role) {
  return view.steps
    .filter((step) => step.kind === "timer" && step.role === role && step.current)
    .map((step) => ({ tone: "chime", key: `${ref} ${step.ref} ${step.due_s}` }));
}

function causesOfFaults() {
  const faults = (store.status?.faults ?? []).map(({ level, ref, since_s }) => ({
    tone: level === "alarm" ? "fault" : "chime",
    key: `${ref} ${since_s}`,
  }));
  const cutOff = store.connection === "lost" || (store.connection === "refused" && store.me);
  return cutOff ? [{ tone: "fault", key: `connection ${store.losses}` }, ...faults] : faults;
}
