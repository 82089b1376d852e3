"""The table of commands.

A command is the module of its name in this folder. It has `add_arguments(parser)` and
`run(args, settings) -> int`, and is imported only when it is called.
"""

COMMANDS = {
    "init": "make a store",
    "ingest": "read text and learn its words",
    "relearn": "recompute every verdict from the stored evidence",
    "lookup": "show every reading of a word",
    "explain": "show the evidence and the reasons behind a verdict",
    "lemmatize": "replace the words of a text by their lemmas",
    "tag": "annotate text or CoNLL-U with lemmas and features",
    "inflect": "show the paradigm of any lemma",
    "split": "split a compound into its parts",
    "search": "find entries by pattern, gender, class, status and frequency",
    "new": "list newly learned words",
    "curve": "show how often a word is used over time",
    "trends": "list the words that are new or rising in a period",
    "terms": "list the words that are typical of a collection",
    "teach": "state a word's inflection yourself",
    "reject": "ban a word from the lexicon",
    "review": "decide doubtful entries, most useful first",
    "status": "show what the store has read and learned",
    "export": "write the lexicon as a file",
    "evaluate": "measure precision and recall on your own text",
    "run": "run the daemon: crawl, learn and take snapshots",
    "serve": "show the lexicon as web pages and a JSON API",
    "feeds": "add, remove, list, import and export feeds",
    "snapshot": "create, list, compare and restore snapshots",
    "dump": "write the whole store, evidence included, as portable text",
    "load": "make a store from a dump",
    "forget": "subtract the text of files that were ingested by mistake",
    "check": "verify a store's indexes against its records",
    "completion": "print the completion script for bash, zsh or fish",
    "man": "print the man page",
}
