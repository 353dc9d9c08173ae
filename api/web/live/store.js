// What the server last said. The server folds the events; a page only asks again when one comes.

import { get, request } from "../api.js";
import { follow } from "./stream.js";

const TRAFFIC_KEPT = 60;
const RECHECK_EVERY = 30;

export const store = {
  /** `connecting`, `live`, `lost` or `refused`. */
  connection: "connecting",
  losses: 0,
  me: null,
  status: null,
  /** By ref: the open incidents, and the one that the address names. */
  incidents: new Map(),
  /** The latest transmissions on every channel, oldest first. */
  traffic: [],
  /** The station's latest word about itself: a fault, a recovery, or a call that it could not hear. */
  news: null,
};

const listeners = [];
const stale = new Set();
const loading = new Map();
let heartbeats = 0;
let clockOffsetS = Date.now() / 1000 - performance.now() / 1000;

export const onChange = (listener) => listeners.push(listener);
export const changed = () => listeners.forEach((listener) => listener());
export const may = (right) => store.me?.may.includes(right) ?? false;
export const chosenRef = () => new URLSearchParams(location.search).get("incident");
export const openIncidents = () => [...store.incidents.values()].filter((i) => !i.closed_s);

/** The server's clock, whatever this device's says. */
export const nowS = () => clockOffsetS + performance.now() / 1000;

/** Shows one incident from now on, or with null the worst. */
export function choose(ref) {
  history.replaceState(null, "", ref ? `?incident=${encodeURIComponent(ref)}` : location.pathname);
  changed();
}

export function connect() {
  follow({ onConnect, onEvent, onStatus, onLost });
}

/** Fetches an incident again. A burst of events costs one request, and one more at most. */
export function refresh(ref) {
  stale.add(ref);
  if (!loading.has(ref))
    loading.set(
      ref,
      load(ref).finally(() => loading.delete(ref)),
    );
  return loading.get(ref);
}

async function load(ref) {
  while (stale.delete(ref)) {
    try {
      const incident = await get(`incidents/${encodeURIComponent(ref)}`);
      if (incident.closed_s && ref !== chosenRef()) store.incidents.delete(ref);
      else store.incidents.set(ref, incident);
    } catch (error) {
      if (error.status !== 404) {
        stale.add(ref); // The next heartbeat tries again. Until then the screen is out of date.
        return onLost(error);
      }
      store.incidents.delete(ref);
    }
    changed();
  }
}

async function onConnect(signal) {
  const read = async (path) => (await request(path, { signal })).json();
  const [me, open] = await Promise.all([read("me"), read("incidents")]);
  store.me = me;
  const refs = new Set([...open.map((i) => i.ref), ...store.incidents.keys(), chosenRef()]);
  for (const ref of refs) if (ref) refresh(ref);
}

function onEvent(event) {
  if (event.type === "transmission") {
    store.traffic = [...store.traffic.slice(1 - TRAFFIC_KEPT), event];
  }
  if (event.kind === "system" && !event.incident) store.news = event;
  const known = store.incidents.get(event.incident);
  if (event.incident && !(known?.last_id >= event.id)) refresh(event.incident);
  changed();
}

async function onStatus(status) {
  store.status = status;
  clockOffsetS = status.clock_s - performance.now() / 1000;
  heartbeats += 1;
  for (const { ref, playing, view } of openIncidents()) {
    // No event tells that a drill's recording has ended, or that a passing alert has lapsed.
    if (playing || (view.alerts.length && heartbeats % RECHECK_EVERY === 0)) refresh(ref);
  }
  if (store.connection !== "live") {
    const { losses } = store;
    await Promise.all([...loading.values(), ...[...stale].map(refresh)]);
    if (losses === store.losses && !stale.size) store.connection = "live";
  }
  changed();
}

function onLost(error) {
  if (store.connection === "refused") return;
  if (store.connection !== "lost") store.losses += 1;
  store.connection = error?.status === 401 || error?.status === 403 ? "refused" : "lost";
  changed();
}
