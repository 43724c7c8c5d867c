EXAMPLES = ""


def explain() -> None:
    raise NotImplementedError
