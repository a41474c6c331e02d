"""Cuts the page's faces out of STIX Two. scripts/fonts runs it: subset.py TEXT-FOLDER MATH-FOLDER"""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

ASCII = "".join(map(chr, range(0x20, 0x7F)))
ACCENTED = "".join(filter(str.isalpha, map(chr, range(0xC0, 0x100))))
TEXT = ASCII + ACCENTED + "\u00a0‘’‚“”„«»¡¿§°–—…·×−Œœ"
SYMBOLS = "≡↔∧∨¬∼→←⇒∀∃⊤⊥≠≤≥∈∉∅⊆⊂∪∩∖⊨⋁⋀∑∞⋯′⟨⟩λΠΣΦΩ✓"


def cut(source: Path, characters: str, family: str, target: str) -> None:
    font = TTFont(source, recalcTimestamp=False)
    missing = [c for c in characters if ord(c) not in font.getBestCmap()]
    if missing:
        sys.exit(f"{source.name} lacks {' '.join(missing)}")
    # Without ligatures, so that the letters of a name stay apart.
    options = subset.Options(layout_features=["kern"], hinting=False, name_IDs=[0, 1, 2, 4, 6, 13, 14])
    options.drop_tables += ["MATH", "STAT", "GSUB"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(text=characters)
    subsetter.subset(font)
    for record in font["name"].names:
        if record.nameID in (1, 4, 6):
            record.string = family.replace(" ", "") if record.nameID == 6 else family
    font.save(Path(__file__).with_name(target))


text, math = (Path(folder) / "files" for folder in sys.argv[1:])
cut(text / "stix-two-text-latin-400-normal.woff2", TEXT, "Fages Text", "text.woff2")
cut(text / "stix-two-text-latin-400-italic.woff2", TEXT, "Fages Text Italic", "italic.woff2")
cut(text / "stix-two-text-latin-600-normal.woff2", TEXT, "Fages Text Bold", "bold.woff2")
cut(text / "stix-two-text-latin-600-italic.woff2", TEXT, "Fages Text Bold Italic", "bold-italic.woff2")
cut(math / "stix-two-math-latin-400-normal.woff2", SYMBOLS, "Fages Symbols", "symbols.woff2")
