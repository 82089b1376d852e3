"""The only code that knows LMDB and msgpack."""
