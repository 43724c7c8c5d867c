"""`frame_with_peer.py PEER BAYS STOREYS` prints the first foot's reactions, and the roof's sway."""

import sys

from plane_frames import FLOOR_LOAD, MODULUS, SECTIONS, WIND, Frame, frame


def with_pynite(plane: Frame) -> list[float]:
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("steel", MODULUS, MODULUS / 2.5, 0.25, 0)
    for name, (area, inertia) in SECTIONS.items():
        model.add_section(name, area, inertia, inertia, 2 * inertia)
    for name, (x, y) in plane.points.items():
        model.add_node(name, x, y, 0)
        is_foot = name in plane.feet
        model.def_support(name, is_foot, is_foot, True, True, True, is_foot)
    for start, end, section in plane.segments:
        model.add_member(start + end, start, end, "steel", section)
        if section == "girder":
            model.add_member_dist_load(start + end, "FY", -FLOOR_LOAD, -FLOOR_LOAD)
    for point in plane.windward:
        model.add_node_load(point, "FX", WIND)
    # Its quickest settings: no stability check, and a dense matrix for a small model.
    model.analyze_linear(check_stability=False, sparse=len(plane.segments) > 100)
    foot, roof = model.nodes[plane.feet[0]], model.nodes[plane.windward[-1]]
    return [result["Combo 1"] for result in (foot.RxnFX, foot.RxnFY, foot.RxnMZ, roof.DX)]


def with_opensees(plane: Frame) -> list[float]:
    import openseespy.opensees as ops

    tags = {name: tag for tag, name in enumerate(plane.points, 1)}
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for name, (x, y) in plane.points.items():
        ops.node(tags[name], float(x), float(y))
    for foot in plane.feet:
        ops.fix(tags[foot], 1, 1, 1)
    ops.geomTransf("Linear", 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for tag, (start, end, section) in enumerate(plane.segments, 1):
        area, inertia = SECTIONS[section]
        ops.element("elasticBeamColumn", tag, tags[start], tags[end], area, MODULUS, inertia, 1)
        if section == "girder":
            ops.eleLoad("-ele", tag, "-type", "-beamUniform", -float(FLOOR_LOAD))
    for point in plane.windward:
        ops.load(tags[point], float(WIND), 0.0, 0.0)
    ops.system("BandSPD")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    ops.analyze(1)
    ops.reactions()
    return [*ops.nodeReaction(tags[plane.feet[0]]), ops.nodeDisp(tags[plane.windward[-1]], 1)]


if __name__ == "__main__":
    solve = {"PyNite": with_pynite, "OpenSees": with_opensees}[sys.argv[1]]
    print(*solve(frame(int(sys.argv[2]), int(sys.argv[3]))))
