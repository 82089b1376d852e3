"""The endings by which an unlisted word is known to be an adverb."""

import re

from ..lazy_pattern import LazyPattern

_SUFFIX = LazyPattern(
    r"""...(?: weise | wärts | maßen | halber | mals | dings | lings | falls | seits | orts | teils
             | wegs | [^i]stens | tags | einander | herum | drauf | drin | wohin | über )$
    | (?: vier | fünf | sechs | sieben | acht | neun | zehn | elf | zwölf | [zß]ig | hundert
        | tausend | erst | letzt )mal$
    | ^(?: viert | fünft | sechst | siebt | siebent | acht | neunt | zehnt )ens$
    | ^(?: mein | dein | sein | ihr | uns | eu )\w*(?: twegen | twillen )$""",
    re.VERBOSE,
)


def has_adverb_suffix(word: str) -> bool:
    """Tell whether a word in lower case is built like an adverb: zeitweise, talwärts, elfmal."""
    return bool(_SUFFIX.search(word))
