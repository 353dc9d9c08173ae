// An alert as one strip: what, who, the audio, and what a person can make of it.

import { h } from "../dom.js";
import { actionButton } from "./actions.js";
import { alertName, joined, ownTitle, since, whoseRadio } from "./format.js";
import { drillMark } from "./frame.js";
import { icon } from "./icons.js";
import { playButton } from "./playback.js";
import { audioOf } from "./transcript.js";
import { isDrill } from "./urgency.js";

const TEXT_SAYS_MORE = ["missing_member", "par_overdue", "system"];
const MAY_BE_A_MAYDAY = ["mayday", "distress", "missing_member", "emergency_button", "pass_alarm"];

/** `elsewhere` names the incident, for a page that shows several. */
export function alertStrip(incident, alert, { elsewhere = false, ...attributes } = {}) {
  const target = alert.ref;
  const sounding = alert.level === "alarm" && !alert.acknowledged;
  const place = joined(elsewhere && ownTitle(incident), alert.channel);
  const radio = whoseRadio(incident, alert.radio);
  const words =
    !TEXT_SAYS_MORE.includes(alert.kind) &&
    incident.transmissions.find(({ ref }) => ref === alert.transmission)?.text;
  return h(
    "li",
    {
      key: `${incident.ref} ${target}`,
      class: `strip ${alert.acknowledged ? "settled" : alert.level}`,
      ...attributes,
    },
    icon("warning"),
    h(
      "div",
      { class: "grow" },
      h(
        "p",
        null,
        elsewhere && isDrill(incident) && drillMark(),
        h("strong", { class: "strip-name" }, joined(alertName(alert), alert.unit)),
        " ",
        h(
          "span",
          { class: "strip-about" },
          joined(radio, place, `${since(alert.clock_s)} ago`, alert.acknowledged && "acknowledged"),
        ),
      ),
      h("p", { class: "strip-text" }, words ? h("q", null, words) : alert.text),
    ),
    h(
      "div",
      { class: "buttons" },
      playButton(audioOf(incident, alert.transmission), {
        label: "Listen",
        "data-shortcut": "P",
      }),
      MAY_BE_A_MAYDAY.includes(alert.kind) &&
        !alert.mayday &&
        actionButton(
          incident,
          { kind: "declare_mayday", target, "data-shortcut": "M" },
          "It is a Mayday",
        ),
      sounding
        ? actionButton(
            incident,
            { kind: "acknowledge", target, "data-shortcut": "A" },
            "Acknowledge",
          )
        : actionButton(incident, { kind: "dismiss", target, "data-shortcut": "X" }, "Dismiss"),
    ),
  );
}
