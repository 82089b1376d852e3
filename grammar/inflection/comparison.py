"""Whether an adjective is compared. It is, unless its form or its use speaks against it."""

import re
from typing import NamedTuple

from ..lazy_pattern import LazyPattern
from .adjectives import usual_class

_UNGRADED_FORM = LazyPattern(
    r"""[-\d] | ^[A-ZÄÖÜ]
    # Measures and kinds: dreijährig, zweistellig, kreisförmig, bundesweit, tagelang.
    | .(?: jährig | jährlich | tägig | täglich | stündig | stündlich | wöchig | wöchentlich
         | monatig | monatlich | minütig | prozentig | stellig | köpfig | stöckig | geschossig
         | spurig | gleisig | bändig | (?<!nach)teilig | eckig | förmig | sprachig | stämmig
         | malig | farben | intern | extern | eigen | rechtlich | politisch | technisch
         | wissenschaftlich | ologisch | ländisch | ianisch | anisch | esisch | ständisch
         | weit | lang | weise | wärts | tot | gleich | übergreifend )$
    | (?<!^ein)fach$
    # Already at an extreme: steinalt, eiskalt, schneeweiß, optimal.
    | .(?: alt | jung | kalt | warm | hart | dumm | klug | krank | scharf | kurz | groß | hoch
         | schwarz | weiß | rot | grün | blau | gelb | braun | grau | leer | neu | nackt | imal )$
    | ^(?: aller | größt | höchst | meist(?!er) | nicht(?!s) | halb | stock | super | tod
         | ober )....
    # A place, a time or a number: dortig, gestrig, zweitgrößt.
    | ^(?: nord | süd | ost | west | inner | außer | zweit | dritt | viert )....
    | ^(?: dort | hies | heut | gestr | morg | jetz | bisher | vorher | sonst | einz | einst | ob
         | vor | übr | etwa | jeweil | derzeit | rest )ig$
    """,
    re.VERBOSE,
)
_FREQUENT = 300  # occurrences among which a gradable adjective is compared, or follows sehr
_ATTRIBUTIVE_ONLY = 25  # and among which it stands without an ending
_STRAY_BARE = 0.04
_STRAY_GRADED = 0.002


class Usage(NamedTuple):
    """How often a text has an adjective."""

    total: int = 0
    bare: int = 0  # without an ending
    graded: int = 0  # compared, or after sehr


UNSEEN = Usage()


def is_gradable(lemma: str, usage: Usage = UNSEEN) -> bool:
    """Tell whether nothing speaks against comparing an adjective whose compared forms are unseen.

    One that only stands before nouns names a kind, and no quality: die dortige Schule.
    """
    if _UNGRADED_FORM.search(lemma):
        return False
    if usage.graded > _STRAY_GRADED * usage.total:
        return True
    is_attributive = usage.total >= _ATTRIBUTIVE_ONLY and usage.bare < _STRAY_BARE * usage.total
    return usage.total < _FREQUENT and not is_attributive


def likely_class(lemma: str, usage: Usage = UNSEEN) -> str:
    """Return an adjective's usual class, with comparison unless something speaks against it."""
    return usual_class(lemma, is_gradable(lemma, usage))
