// Times and names, as the screens write them.

import { nowS } from "./store.js";

const ALERT_NAMES = {
  mayday: "Mayday",
  distress: "Firefighter in distress",
  unacknowledged: "Mayday not answered",
  pass_alarm: "PASS alarm",
  par_overdue: "PAR overdue",
  system: "Not heard",
};
const TIME_OF_DAY = new Intl.DateTimeFormat(undefined, { timeStyle: "medium", hourCycle: "h23" });

export function duration(seconds) {
  const whole = Math.max(0, Math.floor(seconds));
  const two = (number) => String(Math.floor(number)).padStart(2, "0");
  const hours = whole >= 3600 ? `${Math.floor(whole / 3600)}:` : "";
  return `${hours}${two((whole / 60) % 60)}:${two(whole % 60)}`;
}

export const since = (clockS) => duration(nowS() - clockS);
export const timeOfDay = (clockS) => TIME_OF_DAY.format(clockS * 1000);
export const joined = (...parts) => parts.filter(Boolean).join(" · ");

export function sentence(words) {
  const plain = String(words).replaceAll("_", " ");
  return plain.charAt(0).toUpperCase() + plain.slice(1);
}

export function alertName({ kind, level }) {
  if (kind === "mayday" && level === "caution") return "Possible Mayday";
  return ALERT_NAMES[kind] ?? sentence(kind);
}

export function incidentClock(incident) {
  const startedS = incident.view.started_s ?? incident.opened_s;
  return duration((incident.closed_s ?? nowS()) - startedS);
}

export function whoCalled({ unit, radio, card }) {
  return joined(unit, card.name?.value) || (radio && `Radio ${radio}`) || null;
}
