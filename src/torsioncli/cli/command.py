"""Commands that remember which options were typed, and speak the language of --lang."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from io import StringIO
from itertools import pairwise
from typing import Any, NamedTuple

import typer
from typer.core import TyperCommand, TyperGroup

from torsioncli.cli.options import BAD_INPUT


class TypedOption(NamedTuple):
    value: str | None  # the last one; None for a flag or a repeatable option
    times: int


_SPANISH = "torsion.spanish"
_typed: ContextVar[Mapping[str, TypedOption]] = ContextVar("typed")


def typed_options() -> Mapping[str, TypedOption]:
    """Return the options of the running command, by their long names."""
    return _typed.get({})


def _note_language(ctx: Any, args: list[str]) -> None:
    """Read --lang from the raw arguments, since the options may fail to parse."""
    words = [word.lower() for arg in args for word in arg.split("=", 1)]
    languages = [value for option, value in pairwise(words) if option == "--lang"]
    ctx.meta[_SPANISH] = languages[-1:] == ["es"]


@contextmanager
def _translated_errors(ctx: Any) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        # The class of a usage error is not exported by every release of typer.
        show = getattr(error, "show", None)
        if show is None or not ctx.meta.get(_SPANISH):
            raise
        from torsioncli.cli.spanish import translate_help, translate_typer

        translate_help(getattr(error, "ctx", None) or ctx)
        show(text := StringIO())
        typer.echo(translate_typer(text.getvalue()), err=True, nl=False)
        raise typer.Exit(BAD_INPUT) from None


def _help(ctx: Any, write: Callable[[Any], str]) -> str:
    if not ctx.meta.get(_SPANISH):
        return write(ctx)
    from torsioncli.cli.spanish import translate_help, translate_typer

    translate_help(ctx)
    return translate_typer(write(ctx))


class Group(TyperGroup):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        _note_language(ctx, args)
        # A --lang before the command is the command's.
        count = 2 if args[:1] == ["--lang"] else int("".join(args[:1]).startswith("--lang="))
        if count and args[count:] and args[count] in self.commands:
            args = [args[count], *args[:count], *args[count + 1 :]]
        with _translated_errors(ctx):
            return super().parse_args(ctx, args)

    def invoke(self, ctx: Any) -> Any:
        with _translated_errors(ctx):
            return super().invoke(ctx)

    def get_help(self, ctx: Any) -> str:
        return _help(ctx, super().get_help)


class Command(TyperCommand):
    def get_help(self, ctx: Any) -> str:
        return _help(ctx, super().get_help)

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        _note_language(ctx, args)
        with _translated_errors(ctx):
            self._note_options(ctx, args)
            return super().parse_args(ctx, args)

    def _note_options(self, ctx: Any, args: list[str]) -> None:
        """Record the options that were typed, so that none is ignored in silence."""
        values, _, order = self.make_parser(ctx).parse_args(list(args))
        typed = {}
        for option, times in Counter(order).items():
            if option.param_type_name == "option":
                value = values.get(option.name or "")
                typed[max(option.opts, key=len)] = TypedOption(
                    value if isinstance(value, str) else None, times
                )
        _typed.set(typed)
