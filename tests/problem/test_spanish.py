"""Files, queries and help in Spanish."""

import json
import re
import tomllib
import unicodedata
from math import pi

import pytest
import yaml
from jsonschema import Draft202012Validator
from pytest import approx
from support import IN_ENGLISH, PROBLEMS, python, refusal, report_of, run_torsion, solved

from torsioncli.problem.starters import starter_files
from torsioncli.problem.starters.spanish import with_spanish_words
from torsioncli.results.registry import queries_of
from torsioncli.topics.member.queries import QUERIES

EJE = """\
materiales: {acero: {módulo_de_corte: 80 GPa}}
tramos:
  - longitud: 2 m
    sección: {diámetro: 40 mm}
apoyos: {A: empotrado}
torsores: [{en: B, valor: 1 kN*m}]
"""
VIGA = """\
materiales: {acero: {E: 200 GPa}}
tramos:
  - {desde: A, hasta: B, longitud: 2 m, seccion: {forma: rectangulo, ancho: 6 cm, peralte: 10 cm}}
apoyos: {A: empotramiento}
cargas: [{en: B, valor: 3 kN, sentido: abajo}]
"""
TWIST = 1000 * 2 / (80e9 * pi * 0.04**4 / 32)
EI = 200e9 * 0.06 * 0.1**3 / 12


def numbers(part):
    """Those of a JSON record, in order. Its texts quote the expressions as they were typed."""
    if isinstance(part, dict) and "closed_forms" in part:  # a result may be there under two names
        forms = {entry["exact"] for entry in part["closed_forms"].values()}
        return [forms, numbers({k: inner for k, inner in part.items() if k != "closed_forms"})]
    if isinstance(part, dict | list):
        return [numbers(item) for item in (part.values() if isinstance(part, dict) else part)]
    return None if isinstance(part, str) else part


def warnings(text):
    return " ".join(map(str, report_of(text).warnings))


@pytest.mark.parametrize("path", IN_ENGLISH, ids=lambda path: path.name)
def test_every_example_gives_the_same_in_spanish(torsion, path):
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".toml":
        text = yaml.safe_dump(tomllib.loads(text), sort_keys=False, allow_unicode=True)
    spanish = with_spanish_words(text)
    assert "segments:" not in spanish and spanish != text
    for command in ("solve", "check") if "answers" in text else ("solve",):
        one, other = (torsion(command, "-", "--format", "json", stdin=t) for t in (text, spanish))
        assert (other.status, numbers(other.records)) == (one.status, numbers(one.records))


@pytest.mark.parametrize(
    "spelling", [str, str.upper, lambda key: unicodedata.normalize("NFD", key)]
)
def test_a_shaft(spelling):
    text = re.sub(r"\w{2,}(?=:)", lambda key: spelling(key[0]), EJE)
    assert solved(text)("giro(B)") == approx(TWIST)


def test_the_queries_that_it_offers_are_in_spanish_too(torsion, write):
    path = write(EJE)
    assert "giro(B)" in torsion("solve", path, "--symbolic").out
    assert "twist(B)" in torsion("solve", path, "--symbolic", "--lang", "en").out
    answers = ("--answer", "giro(A)=0.09947 rad", "--answer", "torsor(AB)=7 kN*m")
    out = " ".join(torsion("check", path, *answers).out.split())
    assert "giro(B) vale" in out
    assert not re.search(r"twist|torque|reaction", out)


def test_toml(torsion, write):
    text = (
        '[materiales.acero]\nG = "80 GPa"\n[[tramos]]\nlongitud = "2 m"\n'
        '"sección" = {diametro = "40 mm"}\n[apoyos]\nA = "empotrado"\n'
        '[[pares]]\nen = "B"\nvalor = "1 kN*m"\n'
    )
    run = torsion("solve", write(text, "eje.toml"), "--find", "giro(B)", "--format", "json")
    assert run.records[0]["cases"][0]["found"]["giro(B)"]["value"] == approx(TWIST)
    run = torsion("solve", write(text.replace("2 m", "2 kN"), "mal.toml"))
    assert "mal.toml:4: tramos[1].longitud" in run.err


def test_names_are_never_translated():
    text = EJE.replace("2 m", "longitud").replace("{diámetro: 40 mm}", "ancho")
    text += "datos: {longitud: 2 m, length: 9 m}\nsecciones: {ancho: {radio: 2 cm}, width: {radio: 1 m}}"
    assert solved(text)("giro(B)") == approx(TWIST)


@pytest.mark.parametrize(
    ("text", "language"),
    [
        (EJE, "es"),
        (EJE + "idioma: inglés", "en"),
        (EJE + "language: en", "en"),
        ("segments: [{length: 1 m, section: {radio: 1 cm}}]", "es"),
        ("segments: [{length: longitud}]\ngiven: {longitud: 1 m}\nsupports: {A: empotrado}", None),
    ],
)
def test_only_a_key_makes_spanish_the_language(text, language):
    assert report_of(text).problem.language == language


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (EJE.replace("40 mm", "4 kN"), ":4: tramos[1].sección.diámetro: Se esperaba"),
        (EJE.replace("longitud", "longitd"), "'longitud'?"),
        (EJE.replace("empotrado", "empotrao"), "'empotrado'?"),
        (EJE.replace("empotrado", "pegado"), "empotramiento, cojinete"),
        (EJE.replace("2 m", "2 m\n    length: 3 m"), ":4: tramos[1].length: 'longitud' y 'length'"),
        (EJE + "supports: {A: pin}", "'apoyos' y 'supports' son la misma clave"),
        (EJE.replace("40 mm", "40 mm, radio: 2 cm"), "'diámetro' o 'radio'"),
        (VIGA.replace("ancho", "espesor: 1 cm, anchura"), "'espesor'"),
        (EJE + "calcular: [flexha(B)]", "'flecha'?"),
        (EJE + "calcular: [tensión(AB)]", "tracción"),
        (EJE + "calcular: [giro(B)", "YAML válido"),
        (EJE.replace("empotrado", "fijo"), "'empotramiento'"),
        (VIGA.replace("empotramiento", "fijo"), "'empotramiento'"),
    ],
)
def test_an_error_is_in_the_words_of_the_file(text, words):
    assert words in refusal(text)


def test_giro_and_reaccion_follow_the_loads():
    shaft, beam, bar = map(solved, (EJE, VIGA, VIGA.replace("abajo", "derecha")))
    assert (shaft("giro(B)"), shaft("reacción(A)")) == approx((TWIST, -1000))
    assert (beam("giro(B)"), beam("Reaccion(A)")) == approx((-3000 * 2**2 / (2 * EI), 3000))
    assert bar("reacción(A)") == approx(-3000)


def test_the_giro_of_a_beams_support_is_its_slope():
    text = VIGA.replace("empotramiento", "{tipo: empotramiento, giro: 0.01 rad}")
    assert solved(text)("giro(B)") == approx(0.01 - 3000 * 2**2 / (2 * EI))


def test_both_readings_are_named():
    assert "'momentos'" in warnings(VIGA + "pares: [{en: B, valor: 1 kN*m}]")
    assert "'momentos'" not in warnings(VIGA + "torsores: [{en: B, valor: 1 kN*m}]")
    assert "'empotramiento'" in warnings(EJE.replace("empotrado", "empotrado, B: fijo"))
    assert "tracción" in warnings(VIGA + "calcular: [tension(AB)]")


def test_walls_flags_and_functions():
    ask = solved(VIGA.replace("rectangulo", "doble T, espesor: 1 cm"))
    assert ask("momento_estático(AB, ala_superior)") == approx(0.06 * 0.01 * 0.045)
    assert ask("raíz(máx(4, 9))") == approx(3)
    rigid = "tramos: [{longitud: 1 m, rígido: sí}]"
    assert report_of(rigid).problem.keys.segments[0].rigid is True


def test_a_profile():
    for section in ("{perfil: IPE 300}", "{forma: IPE 300}"):
        text = re.sub(r"\{forma.*?\}", section, VIGA)
        assert solved(text)("inercia(AB)") == approx(8356e-8, rel=0.005)


def test_a_decimal_comma_in_a_list_of_radii():
    text = "tramos: [{desde: A, hasta: B}, {desde: C, hasta: D}]\napoyos: {D: empotrado}\n"
    text += (
        "engranajes: [{entre: [B, C], radios: [2,5 cm, 7,5 cm]}]\npares: [{en: A, valor: 1 N*m}]"
    )
    assert abs(solved(text)("torsor(CD)")) == approx(3)


def test_a_class_sheet(torsion, write):
    problem = write(VIGA.replace("3 kN", "peso") + "datos: {peso: 3 kN}")
    sheet = write("Nombre,peso(kN),Reacción(A) [kN],Giro\nAna,5,5,x\nLuis,4,8,y\n", "clase.csv")
    run = torsion("check", problem, "--class", sheet, "--format", "json")
    assert (run.status, run.out.count('"verdict": "wrong"')) == (1, 1)


@pytest.mark.parametrize("name", QUERIES)
def test_a_query_needs_no_accents(name):
    word = unicodedata.normalize("NFD", QUERIES[name].spanish).encode("ascii", "ignore").decode()
    assert queries_of("member").known(word.upper()) == name


def test_an_english_file_loads_no_spanish():
    path = PROBLEMS / "beams" / sorted((PROBLEMS / "beams").iterdir())[0].name
    code = f"import sys, torsioncli; torsioncli.solve({str(path)!r}); print(*sys.modules)"
    modules = python("-c", code).stdout.decode().split()
    assert "torsioncli.messages.synonyms" in modules
    assert [name for name in modules if "spanish" in name] == []


def test_the_schema():
    schema = json.loads(run_torsion("schema", "--lang", "es").out)
    Draft202012Validator.check_schema(schema)
    assert schema["properties"]["tramos"]["description"] == "Los tramos del eje o de la viga."
    is_valid = Draft202012Validator(schema).is_valid
    starters = [
        run_torsion("new", k, "--lang", lang).out for k in starter_files() for lang in ("en", "es")
    ]
    assert [text for text in (EJE, VIGA, *starters) if not is_valid(yaml.safe_load(text))] == []
    for right, wrong in (("longitud", "longitd"), ("ancho", "radio"), ("abajo", "sur")):
        assert not is_valid(yaml.safe_load(VIGA.replace(right, wrong)))


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        ("--lang es --help", 0, "Órdenes:"),
        ("--help --lang=es", 0, "Resuelve, corrige y explica"),
        ("solve --help --lang es", 0, "Cifras significativas"),
        ("--lang es solve --help", 0, "Muestra esta ayuda"),
        ("--lang es new shaft", 0, "tramos:"),
        ("solve --lang es", 2, "Falta el argumento 'RUTA...'"),
        ("solve a --fnd --lang es", 2, "No existe la opción"),
        ("solve a --lang es --find", 2, "necesita un valor"),
        ("solve a --units x --lang es", 2, "no está entre"),
        ("solv --lang es", 2, "No existe la orden"),
    ],
)
def test_help_and_option_errors(torsion, arguments, status, words):
    run = torsion(*arguments.split())
    assert run.status == status
    assert words in run.out + run.err
    assert not re.search("Usage|Options|Try", run.out + run.err)
