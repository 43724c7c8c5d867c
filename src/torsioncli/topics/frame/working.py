"""The worked solution of a frame, which is refused."""

from torsioncli.messages import Refusal, tr
from torsioncli.working.writer import Writer


class FrameWriter(Writer):
    def write_analysis(self) -> None:
        raise Refusal(tr("There is no worked solution of a truss or a frame. Use 'torsion solve'."))
