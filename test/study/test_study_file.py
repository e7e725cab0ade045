import pytest
from conftest import BIN, ROOT, SMALL

from trust_study.cli import main
from trust_study.study_file import read_study


@pytest.mark.parametrize("text, cause", [
    ("run = 3", "did you mean runs?"),
    ("[vary]\nspeed = [1]", "runs = 10"),
    ("runs = 0", "runs must be a whole number"),
    ("runs = true", "runs must be a whole number"),
    ("runs = ten", "line 1"),
    ("runs = 99999999999", "at most"),
    ("runs = 1\n[fixed]\nmodle = 'cerep'", "unknown flag '--modle'"),
    ("runs = 1\n[vary]\nmodel = ['cerep', 'cerp']", "model = cerp: --model: unknown model"),
    ("runs = 1\n[vary]\nspeed = [0, 10]", "applies to disc and wifi"),
    ("runs = 1\n[vary]\nmodel = 'cerep'", "needs a list"),
    ("runs = 1\n[vary]\nloss = [0, 0.0]", "same value twice"),
    ("runs = 1\n[fixed]\nloss = [0, 1]", "belongs in [vary]"),
    ("runs = 1\n[fixed]\nloss = 0\n[vary]\nloss = [1]", "cannot also be fixed"),
    ("runs = 1\n[fixed]\nRngRun = 4", "first_run"),
    ("runs = 1\n[fixed]\n'ns3::trust::CeRep::Decy' = 1", "no attribute 'Decy'"),
    ("runs = 1\n[fixed]\ntopology = 'absent.txt'", "no such file"),
    ("runs = 1\n[case]\nloss = 1", "[[case]]"),
    ("runs = 1\n[report]\nmetric = 'sucess_rate'", "did you mean success_rate"),
    ("runs = 1\n[report]\nalso = ['bytes@late']", "unknown window"),
    ("runs = 1\n[report]\nbetter = { dealz = 'higher' }", "did you mean deals"),
    ("runs = 1\n[report]\nbetter = { deals = 'more' }", 'must be "higher" or "lower"'),
    ("runs = 1\n[report]\nbetter = { deals = ['higher'] }", 'must be "higher" or "lower"'),
    ("runs = 1\n[report]\nbetter = 'higher'", "better must be a table"),
    ("runs = 1\nconfirm = 'wifi'", "confirm must be a table"),
    ("runs = 1\nconfirm.runs = 1", "needs a flag to change"),
    ("runs = 1\n[fixed]\nconfirm.loss = 1", "above the first table"),
    ("runs = 2\nconfirm = { loss = 1, runs = 3 }", "from 1 to the study's 2, not 3"),
    ("runs = 1\nconfirm = { loss = 1, conditions = 'few' }", "conditions in confirm must be"),
    ("runs = 1\nconfirm.loss = 0.0\nfixed.loss = 0", "changes nothing"),
    ("runs = 1\nconfirm.loss = 1\nvary.loss = [0]", "loss is varied"),
    ("runs = 1\nconfirm.loss = 1\ncase = [{ loss = 0 }, { nodes = 9 }]", "loss is varied"),
    ("runs = 1\nconfirm.speed = 1", "confirm: --speed has no effect here"),
    ("runs = 1\nconfirm.network = 'wifi'\nfixed = { network = 'disc', rounds = 2 }",
     "different defaults; set nodes and load in [fixed]"),
    ("runs = 1\nprogram = 'absent'", "not an executable"),
    (f"runs = 1\nprogram = '{BIN}/trust-first'\n[fixed]\nmodle = 'x'", "did you mean model?"),
])
def test_bad_input_is_refused_before_anything_is_made(desk, rendered, capsys, monkeypatch, text,
                                                      cause):
    monkeypatch.setattr("sys.argv", [str(BIN / "trust-study")])
    assert main(list(map(str, desk.command(text)[1:]))) == 2
    errors = capsys.readouterr().err
    assert cause in errors and errors.count("\n") == 1
    assert not desk.out.exists()


@pytest.mark.parametrize("encoding, end", [("utf-8-sig", "\r\n"), ("utf-16", "\r")])
def test_encoding_and_line_ends_do_not_matter(tmp_path, encoding, end):
    path = tmp_path / "study.toml"
    path.write_text(SMALL)
    clean = read_study(path)
    path.write_bytes(SMALL.replace("\n", end).encode(encoding))
    assert read_study(path) == clean


def test_cases_multiply_with_the_product_and_override_what_is_fixed(tmp_path):
    path = tmp_path / "study.toml"
    path.write_text("runs = 2\nfirst_run = 5\n[fixed]\nnodes = 1e2\n[vary]\nmodel = ['a', 'b']\n"
                    "[[case]]\nname = 'usual'\n[[case]]\nnodes = 7")
    study, _ = read_study(path)
    assert study.seeds == [5, 6]
    assert [(c.levels["case"], c.flags["model"], c.flags["nodes"]) for c in study.cells] == [
        ("usual", "a", "100"), ("usual", "b", "100"),
        ("nodes = 7", "a", "7"), ("nodes = 7", "b", "7")]


@pytest.mark.parametrize("path", sorted(ROOT.glob("examples/*.toml")), ids=lambda path: path.stem)
def test_the_example_studies_are_accepted(path):
    assert main(["check", str(path), "--program", str(BIN / "trust-sim")]) == 0
