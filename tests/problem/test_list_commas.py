"""A decimal comma in each list of the format is read as meant, or refused."""

import csv

import pytest
from pytest import approx
from support import solved

from torsioncli.messages import InputError
from torsioncli.problem.reading.toml_reader import read_toml
from torsioncli.problem.reading.yaml_reader import read_yaml

COMMA, POINT = "decimal: coma\n", "decimal: point\n"
BEAM = """\
decimal: coma
datos: {a: 0,5 m}
tramos: [{desde: A, hasta: B, longitud: 10 m}]
apoyos: {A: fijo, B: móvil}
cargas: [{en: a, valor: 10 kN, sentido: abajo}]
variar:
  a: [0,5 m, 0,6 m, 0,8 m]
require: [a > 0,55 m]
preguntas: [{pregunta: Reacción en B, consulta: reacción(B), unidad: kN}]
"""


@pytest.mark.parametrize(
    ("head", "typed", "values"),
    [
        ("", "0,5 m, 0,6 m, 0,8 m", "0,5 m|0,6 m|0,8 m"),
        ("", "0,5 m,0,6 m", "0,5 m|0,6 m"),
        ("", "0,5m, 1m", "0,5m|1m"),
        ("", "0,5 m", "0,5 m"),
        ("", "1,5 m,2 m", "1,5 m|2 m"),
        ("", "-0,5 kN, 0, 0,5 kN", "-0,5 kN|0|0,5 kN"),
        ("", "0,25, 0,3", "0,25|0,3"),
        ("", "1, 1,5, 2", "1|1,5|2"),
        ("", "1,5e3, 2,5e3", "1,5e3|2,5e3"),
        ("", "0,5 m; 0,6 m", "0,5 m|0,6 m"),
        ("", "0,5 m,\n    0,6 m", "0,5 m|0,6 m"),
        ("", "'0,5 m', 0,6 m", "0,5 m|0,6 m"),
        ("", "1.250,5 N, 2.000,5 N", "1.250,5 N|2.000,5 N"),
        ("", ", ".join(["1,5 m"] * 600), "|".join(["1,5 m"] * 600)),
        (COMMA, "1, 2,5", "1|2,5"),
        (COMMA, "1,2, 3", "1,2|3"),
        ("", "1,20, 2,40", "1,20|2,40"),
        ("", "1,5, 3", "1,5|3"),
        ("", "10,5, 15", "10,5|15"),
        ("", "12,5, 15", "12,5|15"),
        (POINT, "1,000 lb, 2,500 lb", "1,000 lb|2,500 lb"),
        (POINT, "1,000, 2,000,000", "1,000|2,000,000"),
        # These commas part values.
        ("", "60 mm,70 mm,80 mm", "60 mm|70 mm|80 mm"),
        ("", "0,5 kN,10 kN", "0|5 kN|10 kN"),
        ("", "3,1,2", "3|1|2"),
        ("", "0.5,0.6, 0.7", "0.5|0.6|0.7"),
        ("", "100,200,300", "100|200|300"),
        ("", "10,20,30, 40", "10|20|30|40"),
        (COMMA, "1,2,3", "1|2|3"),
        (COMMA, "2,3", "2|3"),
        (POINT, "10,20, 30", "10|20|30"),
        ("", "1,2, 3", "1|2|3"),
        ("", "100,200, 300", "100|200|300"),
        ("", "20,10, 30", "20|10|30"),
        ("", "25,15, 40", "25|15|40"),
        (COMMA, "30,20,50,40", "30|20|50|40"),
        ("given: {b: 0.5 m}\n", "1, 2,5", "1|2|5"),
    ],
    ids=lambda text: text[:30],
)
def test_the_values_of_vary(head, typed, values):
    assert read_yaml(f"{head}vary:\n  a: [{typed}]").data["vary"]["a"] == values.split("|")


@pytest.mark.parametrize(
    "text",
    [
        "vary: {a: [0,5,0,6]}",
        "vary: {a: [1, 2,5]}",
        "vary: {a: [1,05,1,1]}",
        COMMA + "vary: {a: [1,5,2,5]}",
        COMMA + "vary: {a: [0,5 kN,10 kN]}",
        "given: {a: 1,5}\nvary: {a: [1,5,2]}",
        "points: [[0,1,5]]",
        "along: [0,5,1,0]",
    ],
)
def test_a_list_with_two_readings_is_refused(text):
    with pytest.raises(InputError, match="may be decimal, or may part two values"):
        read_yaml(text)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("along: [0,6, -0,8, 0]", ["0,6", "-0,8", "0"]),
        ("along: [3,4,0]", ["3", "4", "0"]),
        ("along: [3,4, 0]", ["3", "4", "0"]),
        ("points: [[0,0], [1,5, 0], [0,50 mm], [1,5; 2,5]]", [["0", "0"], ["1,5", "0"], ["0", "50 mm"], ["1,5", "2,5"]]),
        ("holes: [[[0,5 cm, 1,5 cm]]]", [[["0,5 cm", "1,5 cm"]]]),
        ("between: [0,5 m,2 m]", ["0,5 m", "2 m"]),
        ("between: [0,5 m]", ["0", "5 m"]),
        ("teeth: [20,40]", ["20", "40"]),
        ("hinges: [2,5 m]", ["2,5 m"]),
        ("hinges: [2,3, 4]", ["2", "3", "4"]),
        ("cells: [1,2]", ["1", "2"]),
        ("choose: [W310x38,7, IPE 200]", ["W310x38,7", "IPE 200"]),
        ("require: [0,5 m < a < 1,5 m, b > 0,2]", ["0,5 m < a < 1,5 m", "b > 0,2"]),
        ("require: [a<2,3<b]", ["a<2", "3<b"]),
        ("until: [twist(B, A) = 0,5 deg]", ["twist(B, A) = 0,5 deg"]),
        ("find: [1,5*twist(B), moment(2,5 m)*0,5]", ["1,5*twist(B)", "moment(2,5 m)*0,5"]),
        ("find: [T1,2*T2]", ["T1", "2*T2"]),
        ("find: [d^2,2*d]", ["d^2", "2*d"]),
        ("supports: {A: pin, 2,5 m: roller}", {"A": "pin", "2,5 m": "roller"}),
        ("supports: {0,5 m: pin, 1, 2: roller}", {"0,5 m": "pin", "1": None, "2": "roller"}),
        ("a: {from: 0,5, to: 1,5, step: 0,25}", {"from": "0,5", "to": "1,5", "step": "0,25"}),
    ],
)  # fmt: skip
def test_the_other_lists_and_mappings(typed, meant):
    assert list(read_yaml(typed).data.values()) == [meant]


def test_the_values_of_vary_in_toml():
    text = "[variar]\na = [-0,5, 0,5, 1]\nb = [1,2,3]\nc = [0, 5]\n"
    assert read_toml(text).data["variar"] == {
        "a": ["-0,5", "0,5", "1"],
        "b": ["1", "2", "3"],
        "c": ["0", "5"],
    }
    with pytest.raises(InputError, match="may be decimal"):
        read_toml("vary.a = [0,5,0,6]")


def test_students_get_the_values_that_were_listed(torsion, write, tmp_path):
    assert torsion("assign", write(BEAM), "--count", 8, "-o", tmp_path / "set").status == 0
    key = (tmp_path / "set" / "key.csv").read_text("utf-8-sig").replace(",", ".")
    rows = list(csv.reader(key.splitlines(), delimiter=";"))[1:]
    assert {row[1] for row in rows} == {"0.6", "0.8"}
    assert [float(row[2]) for row in rows] == approx([10 * float(row[1]) / 10 for row in rows])


@pytest.mark.parametrize("key", ["stress", "tensor"])
@pytest.mark.parametrize(
    ("typed", "rows"),
    [
        ("[[50,15,-10],[15,30,25],[-10,25,0]]", "50 15 -10|15 30 25|-10 25 0"),
        ("[[80,25],[25,-40]]", "80 25|25 -40"),
        ("[[8,5, 2], [2, -4,5]]", "8,5 2|2 -4,5"),
        ("[[8,5, 2, 0], [2, 1, 0], [0, 0, 3]]", "8,5 2 0|2 1 0|0 0 3"),
    ],
)
def test_the_rows_of_a_matrix_need_no_spaces(key, typed, rows):
    text = f"element: {{{key}: {typed}, unit: MPa}}"
    trace = sum(float(row.split()[i].replace(",", ".")) for i, row in enumerate(rows.split("|")))
    assert solved(text)("invariant(1)") == approx(trace * 1e6)
