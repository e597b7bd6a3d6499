"""What users read, in their language. A message is written in English, with `{names}` for its values."""


def tr(message: str, /, **values: object) -> str:
    """The message in the current language, with its values put in."""
    return message.format(**values)


def marked(message: str) -> str:
    """A message that is declared now and passed to `tr` when it is shown."""
    return message
