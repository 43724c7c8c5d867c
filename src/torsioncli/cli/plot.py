EXAMPLES = ""


def plot() -> None:
    raise NotImplementedError
