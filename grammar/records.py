"""Making a named tuple where millions are made."""

# new_record(Class, fields) takes half the time of Class(*fields), which runs Python code. It fills
# in no defaults, so it needs every field.
new_record = tuple.__new__
