// The page's loudspeaker: tones made on the spot, and radio audio.

import { changed } from "./store.js";

// Each note is [pitch in Hz, start, length]. The rests leave room to hear the radio.
const TONES = {
  alarm: { lastsS: 2.4, notes: [0, 1, 2, 3, 4, 5].map((n) => [n % 2 ? 1320 : 990, n * 0.2, 0.19]) },
  fault: {
    lastsS: 3,
    notes: [
      [520, 0, 0.35],
      [390, 0.45, 0.6],
    ],
  },
  chime: {
    lastsS: 0.8,
    notes: [
      [880, 0, 0.2],
      [1175, 0.2, 0.5],
    ],
  },
};
const UNDER_SPEECH = 0.12;

export const speaker = new AudioContext();
const tones = speaker.createGain();
tones.connect(speaker.destination);
let sounding = null;

// Otherwise an iPad's silent switch mutes the alarm.
if (navigator.audioSession) navigator.audioSession.type = "playback";
speaker.addEventListener("statechange", changed);
for (const touch of ["click", "touchend", "keydown"]) {
  addEventListener(touch, () => speaker.resume(), { capture: true });
}

/** False until the browser lets the page make sound, and again if it takes that back. */
export const isArmed = () => speaker.state === "running";

/** Repeats a tone until told another, or null. It needs no timer, so a hidden tab keeps it up. */
export function keepSounding(name) {
  if (name === (sounding?.name ?? null)) return;
  sounding?.source.stop();
  sounding = name && { name, source: start(name, true) };
}

export function chime() {
  if (isArmed()) start("chime", false);
}

export async function testSound() {
  await speaker.resume();
  if (!sounding) start("alarm", false);
}

export function lowerTones(lowered) {
  tones.gain.value = lowered ? UNDER_SPEECH : 1;
}

function start(name, loop) {
  const source = new AudioBufferSourceNode(speaker, { buffer: draw(TONES[name]), loop });
  source.connect(tones);
  source.start();
  return source;
}

function draw({ lastsS, notes }) {
  const rateHz = speaker.sampleRate;
  const buffer = speaker.createBuffer(1, Math.ceil(lastsS * rateHz), rateHz);
  const samples = buffer.getChannelData(0);
  for (const [pitchHz, startS, lengthS] of notes) {
    const first = Math.floor(startS * rateHz);
    for (let n = 0; n < lengthS * rateHz; n += 1) {
      const atS = n / rateHz;
      const phase = 2 * Math.PI * pitchHz * atS;
      const fade = Math.min(1, atS / 0.01, (lengthS - atS) / 0.04);
      // The third harmonic carries over engine noise on a small loudspeaker.
      samples[first + n] = fade * (0.75 * Math.sin(phase) + 0.25 * Math.sin(3 * phase));
    }
  }
  return buffer;
}
