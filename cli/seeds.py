"""The seed that a command was given."""

from ..grammar.lexeme import Lexeme
from ..lexicon.output.wording import counted
from ..pipeline.learn.seeding import SeedError, read_seed, with_bundled_rest
from .exits import InputError
from .terminal import note, warn

UNFIT_SHOWN = 20


def load_seed(path: str | None) -> list[Lexeme]:
    """Read a seed file, or without one the bundled seed, and name what fits no class."""
    try:
        seed = read_seed(path)
    except SeedError as error:
        raise InputError(str(error)) from error
    if seed.unfit:
        warn(f"{path}: no class fits {counted(len(seed.unfit), 'paradigm')}:")
        for unfit in seed.unfit[:UNFIT_SHOWN]:
            note(f"  {unfit}")
        if len(seed.unfit) > UNFIT_SHOWN:
            note(f"  and {len(seed.unfit) - UNFIT_SHOWN:,} more")
    return with_bundled_rest(seed.lexemes)
