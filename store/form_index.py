"""The tables that lead from a form to the keys of the entries or decisions that have it."""

from ..grammar.lexeme import LexemeKey
from .tables import Table, lexeme_key, storable, text_key
from .transaction import Transaction


def update_form_index(
    txn: Transaction, table: Table, key: LexemeKey, old_forms: set[str], new_forms: set[str]
) -> None:
    """Let the new forms lead to a key, in place of the old ones."""
    own = lexeme_key(key)
    txn.changed_forms.update(old_forms, new_forms)
    alone = txn.pack([own])
    for form in old_forms ^ new_forms:
        form_key = text_key(form)
        if not storable(form_key) or (form in new_forms and txn.add(table, form_key, alone)):
            continue
        keys = [other for other in txn.load(table, form_key, ()) if other != own]
        if form in new_forms:
            keys.append(own)
        if keys:
            txn.save(table, form_key, sorted(keys))
        else:
            txn.delete(table, form_key)
