"""OpenType features that a page turns on or off. A scene cannot, so its font files have them so by default."""

import re
from typing import Any, NamedTuple

from compositor.capture.css import Css

_VARIANTS = {
    "small-caps": "smcp",
    "all-small-caps": "smcp c2sc",
    "lining-nums": "lnum",
    "oldstyle-nums": "onum",
    "proportional-nums": "pnum",
    "tabular-nums": "tnum",
    "diagonal-fractions": "frac",
    "ordinal": "ordn",
    "slashed-zero": "zero",
    "common-ligatures": "",
    "contextual": "",
    "discretionary-ligatures": "dlig",
    "historical-ligatures": "hlig",
    "no-common-ligatures": "-liga -clig",
    "no-contextual": "-calt",
    "none": "-liga -clig -calt",
    "normal": "",
}
_USUAL = frozenset({"liga", "clig", "calt", "kern", "rlig", "ccmp", "locl", "mark", "mkmk"})
_NO_FEATURE = 0xFFFF


class Features(NamedTuple):
    on: frozenset[str] = frozenset()
    off: frozenset[str] = frozenset()


def features_of(css: Css) -> Features:
    words = [tag for variant in css["font-variant"].split() for tag in _VARIANTS.get(variant, "").split()]
    states = {word.lstrip("-"): not word.startswith("-") for word in words}
    if css["font-kerning"] == "none":
        states["kern"] = False
    states |= {tag: value != "0" for tag, value in re.findall(r'"(.{4})"(?: (\d+))?', css["font-feature-settings"])}
    return Features(
        frozenset(tag for tag, is_on in states.items() if is_on) - _USUAL,
        frozenset(tag for tag, is_on in states.items() if not is_on) & _USUAL,
    )


def unknown_variants(css: Css) -> list[str]:
    return [variant for variant in css["font-variant"].split() if variant not in _VARIANTS]


def set_by_default(font: Any, features: Features) -> None:
    """Of a fontTools font. Those that are on become each language's required feature."""
    from fontTools.ttLib.tables import otTables  # type: ignore[import-untyped]

    if "kern" in features.off and "kern" in font:
        del font["kern"]
    for name in ("GSUB", "GPOS") if "kern" in features.off else ("GSUB",):
        table = font[name].table if name in font else None
        if table is None or not table.ScriptList or not table.FeatureList:
            continue
        records = table.FeatureList.FeatureRecord
        for script in (each.Script for each in table.ScriptList.ScriptRecord):
            for language in filter(None, (script.DefaultLangSys, *(each.LangSys for each in script.LangSysRecord))):
                wanted = [at for at in language.FeatureIndex if records[at].FeatureTag in features.on]
                language.FeatureIndex = [
                    at for at in language.FeatureIndex if records[at].FeatureTag not in features.off
                ]
                if wanted:
                    wanted += [language.ReqFeatureIndex] * (language.ReqFeatureIndex != _NO_FEATURE)
                    record = otTables.FeatureRecord()
                    record.FeatureTag, record.Feature = "zzzz", otTables.Feature()  # the list is sorted by tag
                    record.Feature.FeatureParams = None
                    record.Feature.LookupListIndex = sorted(
                        {i for at in wanted for i in records[at].Feature.LookupListIndex}
                    )
                    language.ReqFeatureIndex = len(records)
                    records.append(record)
