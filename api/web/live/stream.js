// Follows the server's events and heartbeats. EventSource cannot send a token, so this uses fetch.

import { request } from "../api.js";

const SILENCE_MS = 3500; // Heartbeats come each second.
const RETRY_MS = 500;
const POLL_MS = 250;
const RECENT_EVENTS = 200;
// A browser opens six connections to a server for all its tabs together. Were all six streams,
// no tap could reach the server, so later tabs poll.
const MOST_STREAMS = 3;
const LEASE = "fireground.stream.";
const LEASE_MS = 30_000;
const ownLease = LEASE + Math.random();

/**
 * Runs until the token is refused. `onConnect` is awaited before each connection's events;
 * `onLost` is told of every failure. No event is given twice.
 */
export async function follow({ onConnect, onEvent, onStatus, onLost }) {
  let lastId = null;
  for (;;) {
    const connection = new AbortController();
    const { signal } = connection;
    let watchdog;
    const alive = () => {
      clearTimeout(watchdog);
      watchdog = setTimeout(() => connection.abort(), SILENCE_MS);
    };
    try {
      alive();
      const status = await (await request("status", { signal })).json();
      // A lower id than ours means that the server has a new record.
      if (lastId === null || status.last_id < lastId) {
        lastId = Math.max(0, status.last_id - RECENT_EVENTS);
      }
      alive();
      await onConnect(signal);
      for await (const [name, data] of (takeLease() ? streamed : polled)(lastId, signal)) {
        alive();
        if (name === "heartbeat") {
          onStatus(data);
        } else if (data.id > lastId) {
          lastId = data.id;
          onEvent(data);
        }
      }
      onLost(null);
    } catch (error) {
      onLost(error);
      if (error.status === 401 || error.status === 403) return;
    } finally {
      clearTimeout(watchdog);
      connection.abort();
      localStorage.removeItem(ownLease);
    }
    await pause(RETRY_MS);
  }
}

async function* streamed(after, signal) {
  const response = await request(`stream?after=${after}`, { signal });
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unread = "";
  let name = "message";
  for (let chunk; !(chunk = await reader.read()).done;) {
    localStorage.setItem(ownLease, Date.now());
    const lines = (unread + chunk.value).split("\n");
    unread = lines.pop();
    for (const line of lines) {
      if (line.startsWith("event:")) name = line.slice(6).trim();
      if (!line.startsWith("data:")) continue;
      yield [name, JSON.parse(line.slice(5))];
      name = "message";
    }
  }
}

async function* polled(after, signal) {
  for (;;) {
    const status = await (await request("status", { signal })).json();
    if (status.last_id > after) {
      for (const event of await (await request(`events?after=${after}`, { signal })).json()) {
        after = event.id;
        yield ["message", event];
      }
    }
    yield ["heartbeat", status];
    await pause(POLL_MS);
  }
}

function takeLease() {
  const leases = () => Object.keys(localStorage).filter((key) => key.startsWith(LEASE));
  for (const key of leases()) {
    if (Date.now() - localStorage.getItem(key) > LEASE_MS) localStorage.removeItem(key);
  }
  if (leases().length >= MOST_STREAMS) return false;
  localStorage.setItem(ownLease, Date.now());
  return true;
}

const pause = (ms) => new Promise((resume) => setTimeout(resume, ms));
addEventListener("pagehide", () => localStorage.removeItem(ownLease));
