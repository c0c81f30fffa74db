import json

import pytest
from support.homework import command

from pipelab.errors import InputError
from pipelab.site.folder import MANIFEST, publish


def filled(folder, *names):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(folder.name, "utf-8")
    return folder


def held(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != MANIFEST)
    return {path.relative_to(folder).as_posix(): path.read_text("utf-8") for path in files}


@pytest.mark.parametrize("names", [["index.html"], ["record.json"], ["index.html", MANIFEST]])
def test_a_folder_that_is_not_our_site_is_left_alone(names, tmp_path):
    out = filled(tmp_path / "mine", *names)
    result = command("site", "--out", out)
    assert result.exit_code == 1 and "Name a new or empty folder" in result.output
    assert [(out / name).read_text("utf-8") for name in names] == ["mine"] * len(names)


def test_a_new_site_replaces_only_the_files_of_the_old_one(tmp_path):
    out = filled(tmp_path / "mine", ".git/HEAD", "CNAME")
    assert publish(filled(tmp_path / "old", "index.html", "lite/hw1.ipynb"), out) == []
    filled(out, "lite/notes.pdf")
    assert publish(filled(tmp_path / "new", "index.html"), out) == ["lite/notes.pdf"]
    mine = dict.fromkeys([".git/HEAD", "CNAME", "lite/notes.pdf"], "mine")
    assert held(out) == mine | {"index.html": "new"}
    with pytest.raises(InputError, match="not the site's own file"):
        publish(filled(tmp_path / "new", "lite/notes.pdf"), out)


def test_the_list_of_files_cannot_reach_outside_the_site(tmp_path):
    out = filled(tmp_path, "thesis.txt", "site/index.html") / "site"
    listed = {"format": 1, "files": ["index.html", "../thesis.txt"]}
    (out / MANIFEST).write_text(json.dumps(listed), "utf-8")
    publish(filled(tmp_path / "new", "index.html"), out)
    assert (tmp_path / "thesis.txt").exists()
