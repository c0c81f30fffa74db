"""Whatever the LMS does to their names, a student's files end up where the notebook expects."""

import io
import zipfile

import pytest

from pipelab.grading.lms import find_submissions


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def beside(tmp_path, files):
    """What lies beside the notebook of the first student."""
    path = tmp_path / "download.zip"
    path.write_bytes(zipped(files))
    notebook = find_submissions(path).submissions[0].notebooks[0]
    return {name: file.read() for name, file in reversed(list(notebook.beside()))}


@pytest.mark.parametrize(
    "start",
    [
        "{who}/",
        "{who}_{n}_9{n}_",
        "{who}_LATE_{n}_9{n}_",
        "HW 1_{who}_attempt_2026-03-18-17-59-01_",
        "{who} Lee_{n}_assignsubmission_file/",
        "{who} Lee_{n}_assignsubmission_file_",
        "{n}-77 - {who} Lee - Mar 18, 2026 559 PM/",
        "{n}-77 - {who} Lee - Mar 18, 2026 559 PM - ",
    ],
)
def test_each_student_gets_their_own_files_under_their_own_names(tmp_path, start):
    files = {
        start.format(who=who, n=number) + name: who
        for who, number in [("ann", 11), ("bob", 12)]
        for name in ("hw.ipynb", "my_tools.py")
    }
    assert beside(tmp_path, files) == {"my_tools.py": b"ann"}


def test_a_zip_keeps_its_folders_and_loses_its_litter(tmp_path):
    names = ["work/hw.ipynb", "work/lib/a.py", "data/r.csv", "work/.DS_Store", "__MACOSX/a"]
    files = {"ann.zip": zipped({f"hw/{name}": "" for name in names}), "bob.ipynb": ""}
    assert beside(tmp_path, files).keys() == {"lib/a.py", "../data/r.csv"}


def test_a_zip_of_data_is_there_both_whole_and_unpacked(tmp_path):
    files = {"ann/hw.ipynb": "", "ann/data.zip": zipped({"data/r.csv": ""}), "bob/hw.ipynb": ""}
    assert beside(tmp_path, files).keys() == {"data.zip", "data/r.csv"}


def test_a_file_uploaded_beside_a_zip_joins_the_notebook_and_replaces_nothing(tmp_path):
    work = zipped({"hw/hw.ipynb": "", "hw/a.py": "inside"})
    files = {"ann_1_7_hw.zip": work, "ann_1_8_a.py": "", "ann_1_9_b.py": "b", "bo_2_5_hw.ipynb": ""}
    assert beside(tmp_path, files) == {"a.py": b"inside", "b.py": b"b"}


@pytest.mark.parametrize("suffix", ["-2", "-0a1b2c3d-0000-4000-8000-0123456789ab"])
def test_a_file_that_canvas_renamed_has_both_names(tmp_path, suffix):
    files = {"ann_1_7_hw-1.ipynb": "", f"ann_1_8_tools{suffix}.py": "", "bo_2_5_hw.ipynb": ""}
    assert beside(tmp_path, files).keys() == {"tools.py", f"tools{suffix}.py"}


def test_files_of_an_earlier_attempt_are_left_out(tmp_path):
    old, new = (f"HW_ann_attempt_2026-03-{day}-17-59-01_" for day in (17, 18))
    files = {f"{old}old.py": "", f"{new}hw.ipynb": "", f"{new}new.py": ""}
    assert beside(tmp_path, files).keys() == {"new.py"}


def test_one_students_zip_may_be_graded_by_itself(tmp_path):
    files = {"hw.ipynb": "", "tools.py": "", "x/r.csv": ""}
    assert beside(tmp_path, files).keys() == {"tools.py", "x/r.csv"}


def test_in_a_class_of_loose_notebooks_no_file_is_shared(tmp_path):
    assert beside(tmp_path, {"ann.ipynb": "", "bob.ipynb": "", "marks.csv": ""}) == {}
