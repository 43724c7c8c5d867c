"""What cannot be solved as typed gets a message that names the key and the cause."""

import pytest
from support import refusal, report_of

THIN = "vessel: {inner_diameter: 1 m, thickness: 1 cm, pressure: 1 MPa%s}\n"
THICK = "vessel: {inner_radius: 10 cm, outer_radius: 15 cm, pressure: 1 MPa}\n"
RINGS = (
    "materials: {steel: {E: 200 GPa, nu: 0.3}}\n"
    "vessel: {inner_radius: 1 cm, layers: [{name: a, outer_radius: 2 cm%s},"
    " {name: b, outer_radius: 3 cm%s}]%s}\n"
)
FIT = RINGS % ("", ", interference: 0.01 mm", "")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("vessel: {inner_diameter: 1 m}", "two sizes"),
        ("vessel: {inner_diameter: 1 m, inner_radius: 0.5 m}", "two sizes"),
        (THIN % ", outer_diameter: 1.02 m", "two sizes"),
        ("vessel: {diameter: 1 m, thickness: 1 cm}", "'inner_diameter'"),
        ("vessel: {inner_diameter: 2 m, outer_diameter: 1 m}", "outer_diameter: These sizes leave"),
        ("vessel: {outer_radius: 1 cm, thickness: 2 cm}", "no bore"),
        ("vessel: {inner_radius: 0, outer_radius: 1 m, pressure: 1 MPa}", "pressure: A solid"),
        ("vessel: {inner_radius: 9 cm, thickness: 1 cm, pressure: 1 MPa}", "9.526 MPa at the bore"),
        (THIN % ", shape: sphere, length: 1 m", "length: A sphere"),
        (THIN % ", shape: sphere, ends: open", "ends: A sphere"),
        (THIN % ", shape: sphere" + "carries: {torque: 1 kN*m}", "cylinder of one layer"),
        (THIN % ", shape: sphere" + "find: [elongation()]", "no length"),
        (THIN % ", ends: held" + "carries: {axial_force: 1 kN}", "axial_force: Held ends"),
        (THIN % "" + "carries: {shear: 1 kN}", "shear"),
        (THIN % "" + "temperature_change: 30 °C", "heating"),
        (THIN % "" + "materials: {a: {E: 1 GPa}, b: {E: 2 GPa}}", "a or b"),
        (THIN % "" + "find: [sigma_hoop(0.5 m)]", "theory: thick"),
        (THIN % "" + "find: [tau_max()]", "tau_max_absolute()"),
        (THIN % "" + "find: [fit_pressure()]", "'layers'"),
        (THIN % "" + "pressure: 2 MPa", "under 'vessel'"),
        (THICK + "find: [sigma_hoop(25 cm)]", "from 10 cm to 15 cm. Is it a diameter?"),
        (FIT + "find: [sigma_hoop(2 cm)]", "sigma_hoop(2 cm, a) or sigma_hoop(2 cm, b)"),
        (FIT + "find: [von_mises(2 cm)]", "Two layers meet"),
        (FIT + "find: ['sigma_hoop(3 cm, a)']", "from 1 cm to 2 cm"),
        (FIT + "find: ['sigma_hoop(2 cm, c)']", "Unknown layer 'c'"),
        (FIT + "find: [fit_pressure(a)]", "fit_pressure(b)"),
        (FIT + "carries: {torque: 1 kN*m}", "cylinder of one layer"),
        (FIT.replace("name: b", "name: a"), "Two layers are named"),
        (FIT.replace("3 cm", "2 cm"), "layers[2].outer_radius: These sizes leave no wall"),
        (FIT.replace(", outer_radius: 3 cm", ""), "layers[2]: A layer takes one of"),
        (RINGS % (", interference: 0.01 mm", "", ""), "layers[1].interference: The first layer"),
        (RINGS % ("", ", interference: -0.01 mm", ""), "clearance"),
        (RINGS % ("", "", ", ends: closed"), "Remove 'ends'"),
        (RINGS % ("", "", ", thickness: 2 cm"), "takes only 'inner_diameter'"),
        (RINGS % ("", "", ", pressure: -1 bar"), "layer b parts"),
    ],
)
def test_the_refusal_names_the_cause(text, words):
    assert words in refusal(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("vessel: {inner_diameter: 1 m, thickness: 1 cm}", "Nothing loads"),
        (RINGS % ("", ", interference: 0.01 m", ""), "Check its unit"),
        (FIT + "find: [volume_strain()]", "volume_change()"),
        (FIT.replace("nu: 0.3", "nu: 0.3, density: 7850 kg/m^3"), "'density' affects nothing"),
    ],
)
def test_a_likely_slip_gets_a_warning(text, words):
    (warning,) = report_of(text).warnings
    assert words in warning.message
