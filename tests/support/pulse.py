"""A PulseAudio of the test's own, whose null sink stands in for a radio wired to a sound card."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from tests.support.server import wait_for


class Pulse:
    source = "radio.monitor"

    def __init__(self):
        # Not under pytest's folder, whose path is too long for a socket.
        self._home = Path(tempfile.mkdtemp(prefix="pulse"))
        self.env = {"PULSE_SERVER": f"unix:{self._home}/socket"}
        self._players = []

    def __enter__(self):
        socket = f"module-native-protocol-unix auth-anonymous=1 socket={self._home}/socket"
        private = dict.fromkeys(["HOME", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME"], str(self._home))
        self._server = subprocess.Popen(
            [
                *"pulseaudio -n --daemonize=no --exit-idle-time=-1 --use-pid-file=no".split(),
                *("--realtime=no", "--high-priority=no", "--disable-shm"),
                *("-L", socket, "-L", "module-null-sink sink_name=elsewhere norewinds=1"),
            ],
            env={"PATH": os.environ["PATH"], **private},
            stderr=subprocess.DEVNULL,
        )
        wait_for(lambda: self._pactl("info").returncode == 0, "PulseAudio to start")
        self.plug_in()
        return self

    def __exit__(self, *_):
        for process in [*self._players, self._server]:
            process.kill()
            process.wait()
        shutil.rmtree(self._home)

    def plug_in(self):
        sink = "module-null-sink sink_name=radio rate=44100 channels=2 norewinds=1"
        self._module = self._pactl("load-module", *sink.split()).stdout.strip()

    def unplug(self):
        self._pactl("unload-module", self._module)

    def is_recorded(self):
        return bool(self._pactl("list", "short", "source-outputs").stdout)

    def play(self, path):
        command = ["paplay", "--device=radio", "--latency-msec=200", path]
        self._players.append(subprocess.Popen(command, env=os.environ | self.env))
        return self._players[-1]

    def _pactl(self, *words):
        return subprocess.run(
            ["pactl", *words], env=os.environ | self.env, capture_output=True, text=True
        )
