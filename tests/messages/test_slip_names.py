import errno
import re

from support import ROOT

from torsioncli.grading.slips.topic_slips import Slips
from torsioncli.grading.steps.changes import CAUSES
from torsioncli.messages import use_language
from torsioncli.messages.reasons import system_reason
from torsioncli.messages.slip_names import SPANISH
from torsioncli.problem.topic import topic_names


def test_every_slip_has_its_spanish():
    files = (ROOT / "src" / "torsioncli" / "grading").rglob("*.py")
    source = "".join(file.read_text(encoding="utf-8") for file in files)
    others = re.findall(r'Diagnosis\(\s*"([\w-]+)"', source)
    slips = (slip for topic in topic_names() for slip in Slips.of(topic).table)
    assert SPANISH.keys() == {*slips, *CAUSES, *others}


def test_the_systems_reason_is_translated():
    error = PermissionError(errno.EACCES, "Permission denied")
    with use_language("es"):
        assert system_reason(error) == "permiso denegado"
    assert system_reason(error) == "Permission denied"
