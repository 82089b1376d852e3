"""Work out the splits of the bundled seed's common lemmas beforehand, which makes `split` quick.

    python tools/build_common_splits.py STORE

Run it after build_compound_tables.py and train_splitter.py, and after any change of the splitter.
"""

import argparse
from pathlib import Path

from wortwerk.analysis.compounds import tables
from wortwerk.analysis.compounds.results import as_fields
from wortwerk.analysis.compounds.splitting import Splitter
from wortwerk.store import Store

COMMON = 4  # bits of frequency; a larger table takes longer to load than it saves


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("store", type=Path)
    with Store.open(parser.parse_args().store, readonly=True) as store, store.read() as view:
        splitter = Splitter(view, bundled=False)
        lemmas = {x.lemma for x in view.seed.all() if x.frequency >= COMMON and x.lemma.isalpha()}
        rows = [(lemma, as_fields(splitter.split(lemma))) for lemma in lemmas]
    print(f"{tables.write(tables.SPLITS, rows):,} words")


if __name__ == "__main__":
    main()
