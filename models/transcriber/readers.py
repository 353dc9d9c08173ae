"""Real people reading aloud: LibriSpeech's and speechocean762's sentences, and AN4's numbers."""

import re
from pathlib import Path

from text_to_num import alpha2digit

# Others are kept free for independent checks: never add 1088, 1898, 2416, 3664, 5789 or 7367.
READERS = {
    "train": (
        "19 118 163 332 460 1737 1970 2136 3242 3526 3947 4640 4680 6272 7859 8629 61 121 237 260 "
        "672 908 1089 1188 1221 1284 1320 1580 1995 2094 2300 2830 2961 3570 3575 3729 4077 4446 "
        "4507 4970 4992 5105 5142 5639 5683 6829 6930 7021 7127 7176 7729 8224"
    ).split(),
    "dev": "32 7312 8230 8463".split(),
    "test": "226 669 1867 6848 8455 8555".split(),
}


def sentences(recordings: Path, part: str) -> list[tuple[Path, str]]:
    """Each file with its words, which have no punctuation and no capitals."""
    found = []
    for reader in READERS[part]:
        for index in sorted((recordings / "librispeech" / reader).glob("*/*.trans.txt")):
            for row in index.read_text(encoding="utf-8").splitlines():
                name, words = row.split(" ", 1)
                if (file := index.with_name(f"{name}.flac")).exists():
                    found.append((file, _as_sentence(words)))
    return found


def accented(recordings: Path) -> list[tuple[Path, str]]:
    """The adults of speechocean762, whose first language is Mandarin."""
    folder, found = recordings / "speechocean", []
    for part in ("train", "test"):
        ages, speakers, files, texts = (
            dict(
                row.split(None, 1) for row in (folder / part / name).read_text("utf-8").splitlines()
            )
            for name in ("spk2age", "utt2spk", "wav.scp", "text")
        )
        adults = [name for name in texts if int(ages[speakers[name]]) >= 18]
        found += [(folder / files[name], _as_sentence(texts[name])) for name in adults]
    return [(file, text) for file, text in found if file.exists()]


def _as_sentence(words: str) -> str:
    return re.sub(r"\bi\b", "I", words.capitalize()) + "."


def numbers(recordings: Path) -> list[tuple[Path, str]]:
    """Written as a call sign is: "fifty one fifty six" is 5156."""
    files = {file.stem: file for file in (recordings / "an4/wav").rglob("*.wav")}
    index = (recordings / "an4/etc/an4_train.transcription").read_text(encoding="utf-8")
    found = []
    for words, name in re.findall(r"<s> (.*) </s> \((.*)\)", index):
        digits = alpha2digit(re.sub(r"\boh\b", "zero", words.lower()), "en", 0)
        if name in files and re.fullmatch(r"(enter )?[\d ]+", digits):
            found.append((files[name], re.sub(r"(?<=\d) ", "", digits).capitalize() + "."))
    return found
