"""The floor for start-up: the libraries that any build of this program must import."""

import numpy  # noqa: F401
import pint  # noqa: F401
import pydantic
import rich.console
import rich.table  # noqa: F401
import typer  # noqa: F401
import yaml  # noqa: F401


class Model(pydantic.BaseModel):
    length: float
