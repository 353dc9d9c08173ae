// Which incident the command post shows, and which others it must still sound for.

import { chosenRef, openIncidents, store } from "../live/store.js";
import { URGENCY, isDrill, openMaydays, urgencyOf, worstFirst } from "../live/urgency.js";

let followed = null;

export function shownIncident() {
  const chosen = store.incidents.get(chosenRef());
  const current = store.incidents.get(followed);
  const [worst] = worstFirst(openIncidents());
  const keep =
    store.connection !== "connecting" && current && !current.closed_s && !givesWay(current, worst);
  followed = (keep ? current : worst)?.ref;
  const own = store.incidents.get(followed);
  const realMayday = !isDrill(own) && openMaydays(own).length > 0;
  // Neither a drill nor a closed incident may keep a real Mayday off the screen.
  return !chosen || (realMayday && (isDrill(chosen) || chosen.closed_s)) ? own : chosen;
}

/** The screen changes hands only for an alarm, and never in the middle of a real rescue. */
function givesWay(current, worst) {
  if (isDrill(current)) return !isDrill(worst) || (worst.playing && !current.playing);
  if (openMaydays(current).length) return false;
  return urgencyOf(worst) >= URGENCY.alarm && urgencyOf(worst) > urgencyOf(current);
}

/** Real incidents elsewhere. Once one is chosen, the others must have an alarm to be told of. */
export function otherIncidents(shown) {
  const least = store.incidents.has(chosenRef()) ? URGENCY.alarm : URGENCY.caution;
  return openIncidents().filter(
    (other) => other !== shown && !isDrill(other) && urgencyOf(other) >= least,
  );
}
