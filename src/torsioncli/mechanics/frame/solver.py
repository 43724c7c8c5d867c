"""The forces in a frame, by equilibrium and the force method; then its movements, by virtual work.

Each equation of a joint is solved for its stiffest unknown, so the redundants are the most
flexible ones. That keeps every digit where the members' stiffnesses are very unlike, and leaves
apart the redundants that deform nothing.
"""

from collections import defaultdict

from torsioncli.mechanics.actions import ALONG_X, AXIAL
from torsioncli.mechanics.frame.compatibility import deformations, redundant_values
from torsioncli.mechanics.frame.elimination import Elimination, Sparse
from torsioncli.mechanics.frame.equilibrium import Equilibrium, Loading, is_moment
from torsioncli.mechanics.frame.failures import LeftOpen
from torsioncli.mechanics.frame.mobility import datums_for, irregular
from torsioncli.mechanics.frame.solution import FrameSolution
from torsioncli.mechanics.frame.spans import EndForce
from torsioncli.mechanics.frame.structure import Frame, Hold
from torsioncli.numerics.absent import known, known_size
from torsioncli.numerics.polynomials import integral, value_at
from torsioncli.numerics.scalars import coincide, size, snap, total

# The ranks of the unknowns, by how they deform.
_FLEXIBLE, _INEXTENSIBLE, _RIGID, _HELD = range(4)
_NOTHING = 1e-9  # of the largest force, or of the largest movement


def solve_frame(frame: Frame) -> FrameSolution:
    """Solve a frame. Raises CanMove, LeftOpen, or Missing if its forces depend on absent data."""
    loading = Loading(frame, frame.loads, frame.line_loads)
    solver = _Solver(Equilibrium(frame), loading)
    if solver.statics.free_rows:
        datums = datums_for(solver.equations, solver.statics, solver.loads)
        solver = _Solver(Equilibrium(frame, datums), loading)
        if solver.statics.free_rows:
            raise ArithmeticError
    return solver.solution()


class _Solver:
    def __init__(self, equations: Equilibrium, loading: Loading) -> None:
        self.equations, self.loading, self.frame = equations, loading, equations.frame
        self.unknowns, self.loads = equations.unknowns, equations.joint_loads(loading)
        self.flexibility: dict[int, Sparse] = {}
        self.initial: Sparse = {}  # the deformations with every unknown at zero
        self._read_members()
        self.ranks = list(map(self._rank, range(len(self.unknowns))))
        length = self.frame.typical_length
        weights = [
            size(self.flexibility[index][index]) ** -0.5
            if index in self.flexibility
            else (length if is_moment(unknown) else 1.0)
            for index, unknown in enumerate(self.unknowns)
        ]
        self.statics: Elimination = equations.eliminated(self.ranks, weights)

    def _read_members(self) -> None:
        """Find each unknown's flexibilities, and its deformation by loads, heating and misfit."""
        by_member = defaultdict[str, dict[int, EndForce]](dict)
        for index, unknown in enumerate(self.unknowns):
            if isinstance(unknown, EndForce):
                by_member[unknown.member][index] = unknown
                continue
            if unknown.stiffness is not None:
                self.flexibility[index] = {index: 1 / unknown.stiffness}
            if unknown.imposed:
                self.initial[index] = -unknown.imposed
        for name, unknowns in by_member.items():
            span = self.loading.span(name)
            for index, unknown in unknowns.items():
                row = {i: f for i, u in unknowns.items() if (f := span.flexibility(unknown, u))}
                if row:
                    self.flexibility[index] = row
                initial = span.deformation(unknown, span.load_laws) if span.load_laws else 0.0
                if unknown.freedom is ALONG_X:
                    initial = total(initial, span.whole.free_movement(AXIAL, span.member.length))
                if initial:
                    self.initial[index] = initial

    def _rank(self, index: int) -> int:
        unknown = self.unknowns[index]
        if index in self.flexibility:
            return _FLEXIBLE
        if isinstance(unknown, Hold):
            return _HELD
        return _RIGID if self.frame.members[unknown.member].segment.is_rigid else _INEXTENSIBLE

    def _forces(self, redundants: Sparse) -> Sparse:
        return self.statics.solve({row: -load for row, load in self.loads.items()}, redundants)

    def solution(self) -> FrameSolution:
        statics, redundants = self.statics, Sparse()
        forces = self._forces({})
        free = defaultdict[int, list[int]](list)
        for column in statics.free_columns:
            free[self.ranks[column]].append(column)
        if free[_FLEXIBLE]:
            gaps = deformations(self.flexibility, forces, self.initial)
            redundants = redundant_values(statics, free[_FLEXIBLE], self.flexibility, gaps)
            forces = self._forces(redundants)
        for rank in (_INEXTENSIBLE, _RIGID):
            if free[rank]:
                self._require_a_fit(free[rank])
                forces = self._with_open_forces(free[rank], rank, forces, redundants)
        forces = {column: known(force) for column, force in forces.items()}
        deformed = deformations(self.flexibility, forces, self.initial)
        left_open = [self.unknowns[column] for column in (*free[_INEXTENSIBLE], *free[_RIGID])]
        return FrameSolution(
            self.equations,
            self.equations.state(self.loading, forces),
            self.equations.by_joint(self._movements(deformed)),
            len(statics.free_columns),
            tuple(left_open),
        )

    def _movements(self, deformed: Sparse) -> Sparse:
        moved = self.statics.solve_transposed({column: -v for column, v in deformed.items()}, {})
        length = self.frame.typical_length
        sizes = (known_size(u) * (length if row % 6 > 2 else 1) for row, u in moved.items())
        scale = max(sizes, default=0.0) / 100
        return {row: snap(u, scale / length if row % 6 > 2 else scale) for row, u in moved.items()}

    def _require_a_fit(self, columns: list[int]) -> None:
        """Refuse heating, misfits and imposed movements that members which do not deform resist."""
        imposed = {c: v for c, v in self.initial.items() if self.ranks[c] != _FLEXIBLE}
        moved = self._movements(imposed)
        for column in columns if imposed else ():
            entries = self.equations.columns[column]
            terms = [imposed.get(column, 0.0), *(a * moved.get(r, 0.0) for r, a in entries.items())]
            unknown = self.unknowns[column]
            if size(total(*terms)) > _NOTHING * sum(map(size, terms)):
                assert isinstance(unknown, EndForce)
                raise LeftOpen(unknown.member, is_strained=True)

    def _with_open_forces(
        self, columns: list[int], rank: int, forces: Sparse, redundants: Sparse
    ) -> Sparse:
        """Settle the redundants that deform nothing, and add them to `redundants`.

        Inextensible segments share a force as their areas would. With no areas, and in rigid
        members, the force must be able to vanish.
        """
        mixed = self.statics.solve({}, {column: irregular(column) for column in columns})
        sharing = {
            column: unknown
            for column in sorted(mixed)
            if isinstance(unknown := self.unknowns[column], EndForce) and self.ranks[column] == rank
        }
        segments = {c: self.frame.members[unknown.member].segment for c, unknown in sharing.items()}
        members = (self.frame.members[unknown.member] for unknown in sharing.values())
        by_area = rank == _INEXTENSIBLE and all(member.has_area for member in members)
        flexibility, initial, length = dict[int, Sparse](), Sparse(), self.frame.typical_length
        for column, segment in segments.items():
            flexibility[column] = {column: length**-2 if is_moment(sharing[column]) else 1.0}
            if by_area:
                span, rigidity = self.loading.span(segment.name), segment.section.axial_rigidity
                laws = zip(span.pieces, span.load_laws.get(ALONG_X, ()), strict=False)
                stretch = total(*(value_at(integral(law), piece.length) for piece, law in laws))
                flexibility[column] = {column: segment.length / rigidity}
                initial[column] = stretch / rigidity
        gaps = deformations(flexibility, forces, initial)
        redundants |= redundant_values(self.statics, columns, flexibility, gaps)
        before, forces = forces, self._forces(redundants)
        if by_area:
            return forces
        sizes = {
            c: size(q) / (length if is_moment(self.unknowns[c]) else 1) for c, q in before.items()
        }
        noise = _NOTHING * max(sizes.values(), default=0.0)
        for column, unknown in sharing.items():
            laws_of_loads = self.loading.span(unknown.member).load_laws.get(unknown.freedom, ())
            force = forces.pop(column, 0.0)
            if size(force) > noise * (length if is_moment(unknown) else 1) or any(
                map(any, laws_of_loads)
            ):
                raise LeftOpen(unknown.member)
            coincide(force, 0.0)
        return forces
