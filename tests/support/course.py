"""One sheet, its download and its grading folder, as an instructor has them."""

from support.grading import SHEET, Graded, grade, invoke, write_sheet
from support.lms import write_folder


class Course:
    def __init__(self, folder, notebooks):
        self.sheet, self.out = write_sheet(folder), folder / "marks"
        files = {f"{name}.ipynb": data for name, data in notebooks.items()}
        self.download, self.manual = write_folder(folder / "in", files), self.out / "manual.csv"

    def grade(self, *options, submissions=None):
        return grade(self.sheet, submissions or self.download, self.out, *options)

    def regrade(self):
        result = invoke("regrade", self.out)
        assert result.exit_code == 0, result.output
        return Graded(self.out, result.output)

    def enter(self, *lines):
        with self.manual.open("a", encoding="utf-8") as file:
            file.writelines(f"{line}\n" for line in lines)

    def edit_sheet(self, old, new):
        assert old in SHEET
        self.sheet.write_text(SHEET.replace(old, new), "utf-8")

    def late(self, name, data):
        return write_folder(self.out.parent / "late", {name: data}) / name
