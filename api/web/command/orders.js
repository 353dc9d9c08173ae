// The buttons that are always in reach: undo, PAR, evacuation, and a Mayday that was missed.

import { post } from "../api.js";
import { h } from "../dom.js";
import { act, actionButton, lastUndoable, mayDo, onTap } from "../live/actions.js";
import { icon } from "../live/icons.js";
import { freeChannels, showNewIncident } from "../live/menu.js";
import { choose, store } from "../live/store.js";

export function orders(incident) {
  if (store.me && !mayDo("declare_mayday"))
    return h("p", { class: "orders view-only" }, "View only");
  const open = incident && !incident.closed_s;
  const last = lastUndoable(incident);
  const declare = onTap("declare", async () =>
    act(open ? incident : await startIncident(), "declare_mayday"),
  );
  return h(
    "div",
    { class: "orders" },
    last &&
      actionButton(
        incident,
        { kind: "undo", target: last.ref, key: "undo", class: "undo" },
        icon("undo"),
        "Undo",
        h("small", null, last.text),
      ),
    open
      ? [
          actionButton(incident, { kind: "start_par" }, "Start PAR"),
          actionButton(incident, { kind: "evacuate", class: "evacuate" }, "Evacuate"),
        ]
      : h("button", { key: "new", onclick: onTap("new", showNewIncident) }, "New incident…"),
    h("button", { key: "declare", class: "declare", onclick: declare }, "Declare Mayday"),
  );
}

async function startIncident() {
  const incident = await post("incidents", { channels: freeChannels() });
  choose(null);
  return incident;
}
