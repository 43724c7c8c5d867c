EXAMPLES = ""


def check() -> None:
    raise NotImplementedError
