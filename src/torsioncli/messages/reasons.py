"""The reasons for an error that the system or a parser gives in English, translated."""

import errno

from torsioncli.messages.catalogue import current_language, marked, tr

_OF_THE_SYSTEM = {
    errno.ENOENT: marked("No such file or directory"),
    errno.EACCES: marked("Permission denied"),
    errno.EPERM: marked("Operation not permitted"),
    errno.EISDIR: marked("Is a directory"),
    errno.ENOTDIR: marked("Not a directory"),
    errno.EEXIST: marked("File exists"),
    errno.ENOSPC: marked("No space left on device"),
    errno.EROFS: marked("Read-only file system"),
    errno.ENAMETOOLONG: marked("File name too long"),
    errno.EFBIG: marked("File too large"),
    errno.ELOOP: marked("Too many levels of symbolic links"),
    errno.EIO: marked("Input/output error"),
}


def system_reason(error: Exception) -> str:
    """Return why a file could not be read or written."""
    code = getattr(error, "errno", None)
    if code is None or current_language() == "en":
        return str(getattr(error, "strerror", None) or error)
    if code in _OF_THE_SYSTEM:
        return tr(_OF_THE_SYSTEM[code])
    return tr("system error {code}", code=errno.errorcode.get(code, code))


def not_valid(syntax: str, problem: str = "") -> str:
    """Return the opening sentence of a syntax error. Only English gets the parser's words."""
    if problem and current_language() == "en":
        syntax += f" ({problem})"
    return tr("This is not valid {syntax}.", syntax=syntax)
