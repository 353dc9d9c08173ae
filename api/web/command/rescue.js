// The view that takes the screen: each open Mayday, and beside them what command does next.

import { h } from "../dom.js";
import { act, actionButton, mayDo } from "../live/actions.js";
import { form, showDialog } from "../live/dialog.js";
import { sentence } from "../live/format.js";
import { icon } from "../live/icons.js";
import { maydayButtons, maydayHead } from "../live/mayday.js";
import { playButton } from "../live/playback.js";
import { stepRow } from "../live/steps.js";
import { audioOf } from "../live/transcript.js";
import { openMaydays } from "../live/urgency.js";
import { runningPar } from "./gauges.js";

const NUCAN = ["name", "unit", "conditions", "actions", "needs", "assignment"];

export function rescueView(incident, show) {
  const maydays = openMaydays(incident);
  const crowd = ["one", "two"][maydays.length - 1] ?? "many";
  // With too many to be sure of room, those that still wait for an answer go on top.
  if (crowd === "many") maydays.sort((a, b) => Boolean(a.acknowledged) - Boolean(b.acknowledged));
  const { next_steps: steps } = incident.view;
  return h(
    "div",
    { class: "columns rescue" },
    h(
      "div",
      { class: `column fitted maydays ${crowd}`, tabindex: 0 },
      maydays.map((mayday) => maydayPanel(incident, mayday)),
    ),
    h(
      "div",
      { class: "column fitted guidance", tabindex: 0 },
      channelReminder(incident),
      h(
        "section",
        { key: "steps", class: "panel next-steps", "aria-labelledby": "next-steps" },
        h("h2", { id: "next-steps", class: "label" }, "Next steps"),
        steps.length
          ? h(
              "ol",
              { class: "rows" },
              steps.map((step) => stepRow(incident, step, { brief: true })),
            )
          : h("p", { class: "empty" }, "Nothing is due."),
      ),
      parWaiting(incident, show),
    ),
  );
}

function maydayPanel(incident, mayday) {
  const news = incident.view.confirmations.findLast((c) => c.mayday === mayday.ref);
  return h(
    "article",
    { key: mayday.ref, class: "panel mayday" },
    maydayHead(incident, mayday),
    maydayButtons(incident, mayday),
    news && heardNews(incident, news),
    mayday.question &&
      h(
        "p",
        { class: "question" },
        h("span", { class: "label" }, "Ask next "),
        h("q", null, mayday.question.text),
      ),
    nucanCard(incident, mayday),
    mayday.text &&
      h(
        "p",
        { class: "the-call" },
        h("span", { class: "label" }, "The call "),
        h("q", null, mayday.text),
      ),
  );
}

function heardNews(incident, { ref: target, text, transmission }) {
  return h(
    "div",
    { key: target, class: "news" },
    h("p", { class: "grow" }, text),
    playButton(audioOf(incident, transmission), { about: "what was heard" }),
    actionButton(incident, { kind: "dismiss", target }, "Misheard"),
    actionButton(incident, { kind: "confirm", target, class: "heard" }, "Confirm"),
  );
}

const valueOf = (mayday, name) => (name === "unit" ? mayday.unit : mayday.card[name]?.value);

function nucanCard(incident, mayday) {
  const onlyHeard = Object.entries(mayday.card).filter(([, entry]) => !entry.confirmed_s);
  const cell = (name) => {
    const value = valueOf(mayday, name);
    const heard = mayday.card[name] && !mayday.card[name].confirmed_s;
    return h(
      "div",
      { class: name },
      h("dt", { class: "label" }, name, heard && h("span", { class: "as-heard" }, " heard")),
      h("dd", { class: !value && "muted" }, value ? sentence(value) : "–"),
    );
  };
  const confirm = {
    kind: "edit_card",
    target: mayday.ref,
    values: Object.fromEntries(onlyHeard.map(([name, { value }]) => [name, value])),
    class: "icon-only heard",
    "aria-label": "Confirm the card as heard",
    title: "Confirm the card as heard",
  };
  const edit = {
    class: "icon-only",
    "aria-label": "Edit the card",
    title: "Edit the card",
    onclick: () => showCard(incident, mayday),
  };
  return h(
    "div",
    { key: "card", class: "nucan", role: "group", "aria-label": "NUCAN card" },
    h("dl", { class: "grow" }, NUCAN.map(cell)),
    h(
      "div",
      { class: "buttons" },
      onlyHeard.length > 0 && actionButton(incident, confirm, icon("check")),
      mayDo("edit_card") && h("button", edit, icon("edit")),
    ),
  );
}

function showCard(incident, mayday) {
  const field = (name) => ({
    name,
    label: sentence(name),
    value: valueOf(mayday, name),
    maxlength: 500,
  });
  const save = (edited) =>
    Object.keys(edited).length && act(incident, "edit_card", mayday.ref, edited);
  showDialog("NUCAN card", form(["location", "air", ...NUCAN].map(field), "Save", save));
}

function channelReminder(incident) {
  const move = incident.view.channel_move;
  if (!move) return null;
  const { made } = move;
  const laggards = incident.view.board
    .filter((company) => company.on_old_channel)
    .map((company) => company.unit);
  const list = (label, units) =>
    units.length > 0 &&
    h("p", { class: "units" }, h("strong", null, `${label} `), units.join(", "));
  const tick = { kind: "tick", target: move.step, class: `tick ${made ? "heard" : ""}` };
  return h(
    "section",
    {
      key: "channel",
      class: `panel channel-move ${made && !laggards.length ? "made" : ""}`,
      "aria-labelledby": "channel-move",
    },
    h(
      "div",
      { class: "grow" },
      h(
        "h2",
        { id: "channel-move", class: "label" },
        "Channel change",
        made && (made.confirmed_s ? ": done" : ": heard"),
      ),
      h(
        "p",
        { class: "move-text" },
        made ? `${move.from_channel} to ${move.to_channel}` : move.text,
      ),
      !made && [list("Move", move.movers), list("Stay", move.stayers)],
      list(`Still on ${move.from_channel}:`, laggards),
    ),
    !made?.confirmed_s && actionButton(incident, tick, icon("check"), made ? "Confirm" : "Done"),
  );
}

function parWaiting(incident, show) {
  const waiting = runningPar(incident)?.waiting ?? [];
  const attributes = { key: "par", class: "par-waiting", onclick: () => show("Board") };
  return waiting.length > 0 && h("button", attributes, `PAR: waiting for ${waiting.join(", ")}`);
}
