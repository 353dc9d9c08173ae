// Sends what a person does, and says so when it did not arrive.

import { post } from "../api.js";
import { h } from "../dom.js";
import { changed, may, refresh, store } from "./store.js";

const ORDERS = ["evacuate", "deploy", "signal"];
const COMPLAINT_MS = 10_000;

const underWay = new Set();
let complaint = null;
let complaintTimer;

export const currentComplaint = () => complaint;
export const mayDo = (kind) => may(ORDERS.includes(kind) ? "order" : "act");

export function complain(text) {
  complaint = text;
  clearTimeout(complaintTimer);
  if (text) complaintTimer = setTimeout(() => complain(null), COMPLAINT_MS);
  changed();
}

/** Throws if the server refuses. */
export async function act(incident, kind, target = null, values = {}) {
  await post(`incidents/${encodeURIComponent(incident.ref)}/actions`, { kind, target, values });
  await refresh(incident.ref);
}

/** A click listener that runs `work` once, however a glove bounces, and reports its failure. */
export function onTap(key, work) {
  return async (tap) => {
    if (tap.detail > 1 || underWay.has(key)) return;
    underWay.add(key);
    try {
      await work();
    } catch (error) {
      complain(`Not recorded. ${error.message}`);
    } finally {
      underWay.delete(key);
    }
  };
}

/** A one-tap action, or nothing for a role that may not take it. */
export function actionButton(incident, { kind, target, values, ...attributes }, ...label) {
  if (!mayDo(kind) || incident.closed_s) return null;
  const key = JSON.stringify([incident.ref, kind, target, values]);
  const onclick = onTap(key, () => act(incident, kind, target, values));
  return h("button", { key, onclick, ...attributes }, label);
}

/** The latest action that this screen's own token took, and that still stands. */
export function lastUndoable(incident) {
  const stands = ({ kind, undone, by }) => kind !== "undo" && !undone && by === store.me.name;
  return incident?.view.actions.findLast(stands);
}
