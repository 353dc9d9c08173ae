// The command post: one incident, in the view that the moment calls for.

import { h } from "../dom.js";
import { alertStrip } from "../live/alerts.js";
import { joined, since, whoCalled } from "../live/format.js";
import { controls, drillMark, notices } from "../live/frame.js";
import { icon } from "../live/icons.js";
import { maydayState } from "../live/mayday.js";
import { run } from "../live/screen.js";
import { changed, choose, chosenRef, store } from "../live/store.js";
import { URGENCY, concerns, isDrill, openMaydays } from "../live/urgency.js";
import { checklistView, logView } from "./checklist.js";
import { otherIncidents, shownIncident } from "./following.js";
import { gauges } from "./gauges.js";
import { orders } from "./orders.js";
import { overview } from "./overview.js";
import { rescueView } from "./rescue.js";

const VIEWS = { Mayday: rescueView, Board: overview, Checklist: checklistView, Log: logView };
let wantedView = "Mayday";

function show(view) {
  wantedView = view;
  changed();
}

function watched() {
  const shown = shownIncident();
  return shown && !shown.closed_s ? [shown, ...otherIncidents(shown)] : otherIncidents(shown);
}

function draw() {
  const incident = shownIncident();
  const maydayOpen = !incident?.closed_s && openMaydays(incident).length > 0;
  const views = Object.keys(VIEWS).filter((name) => (name === "Mayday" ? maydayOpen : incident));
  const view = views.includes(wantedView) ? wantedView : "Board";
  const all = concerns(watched());
  const listed = all.filter((c) => !(view === "Mayday" && c.mayday && c.incident === incident));
  const mood = all.some(({ urgency }) => urgency >= URGENCY.alarm) ? "alarmed" : "calm";
  return h(
    "div",
    { class: `page ${mood} ${isDrill(incident) ? "drill" : ""} ${store.connection}` },
    h(
      "header",
      null,
      h(
        "div",
        { class: "bar" },
        title(incident),
        (view !== "Board" || maydayOpen) && gauges(incident, "small"),
        controls(incident),
      ),
      notices(),
    ),
    h(
      "main",
      { key: `${view} ${incident?.ref}` },
      strips(listed, incident, view),
      VIEWS[view](incident, show),
    ),
    h(
      "footer",
      null,
      incident &&
        h(
          "nav",
          { "aria-label": "Views" },
          views.map((name) => tab(name, view, incident)),
        ),
      orders(incident),
    ),
  );
}

function title(incident) {
  const score = isDrill(incident) && `/review?incident=${encodeURIComponent(incident.ref)}`;
  const about = incident
    ? joined(
        incident.closed_s && "Closed",
        incident.view.command,
        `${incident.profile} procedure`,
        chosenRef() === incident.ref && "chosen",
      )
    : store.connection === "live"
      ? "No incident is open"
      : "Connecting…";
  return h(
    "div",
    { class: "title" },
    score && drillMark(),
    h(
      "div",
      { class: "grow" },
      h("h1", null, incident?.title ?? "Command post"),
      h("p", null, about),
    ),
    score && !incident.playing && h("a", { class: "button", href: score }, "Score"),
  );
}

/** A rescue has room for one strip, and none for a caution from before it. The rest are a tap away. */
function strips(listed, shown, view) {
  const pressing = ({ urgency, alert }) =>
    urgency > URGENCY.caution ||
    (urgency === URGENCY.caution && alert.clock_s > openMaydays(shown)[0].called_s);
  const room = view === "Mayday" ? listed.filter(pressing).slice(0, 1) : listed;
  const strip = ({ incident, mayday, alert }) =>
    mayday
      ? maydayStrip(incident, mayday, shown)
      : alertStrip(incident, alert, { elsewhere: incident !== shown });
  const more = listed.length - room.length;
  return (
    room.length > 0 &&
    h(
      "section",
      { key: "alerts", class: `alerts in-${view}`, "aria-label": "Alerts", tabindex: 0 },
      h("ul", { class: "grow" }, room.map(strip)),
      more > 0 && h("button", { onclick: () => show("Board") }, `${more} more`),
    )
  );
}

function maydayStrip(incident, mayday, shown) {
  const open = () => {
    if (incident !== shown) choose(incident.ref);
    show("Mayday");
  };
  const where = incident === shown ? mayday.card.location?.value : `at ${incident.title}`;
  return h(
    "li",
    { key: `${incident.ref} ${mayday.ref}`, class: "strip alarm of-mayday" },
    icon("warning"),
    h(
      "div",
      { class: "grow" },
      h(
        "p",
        null,
        h("strong", { class: "strip-name" }, joined("MAYDAY", whoCalled(mayday), where)),
      ),
      h("p", { class: "strip-text" }, joined(maydayState(mayday), since(mayday.called_s))),
    ),
    h("div", { class: "buttons" }, h("button", { onclick: open }, "Show Mayday")),
  );
}

function tab(name, current, incident) {
  const heard =
    name === "Checklist" &&
    incident.view.steps.filter((s) => s.current && s.status === "heard").length;
  const attributes = { key: name, "aria-pressed": name === current, onclick: () => show(name) };
  return h("button", attributes, name, heard > 0 && h("small", null, `${heard} to confirm`));
}

run({ role: "command", watched, draw, onAlarm: () => (wantedView = "Mayday") });
