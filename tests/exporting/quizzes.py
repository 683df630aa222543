"""An exam exported through the command line, and read back as a platform would."""

from tests.exporting.platforms import read_canvas, read_moodle
from tests.sitting import Sitting, run


class Export(Sitting):
    def __init__(self, folder, body, students=1, **head):
        super().__init__(folder, body, **head)
        self.generate(students)
        self.file = folder / "quiz"
        self.said = ""

    def export(self, to, *flags, status=0):
        flags = ["--to", to, "--out", self.file, "--jobs", 1, *flags]
        result = run("export", self.out, *flags, status=status)
        self.said = result.stdout + result.stderr

    def moodle(self, *flags):
        """The questions of each category below the exam's, by its first word: "Q1"."""
        self.export("moodle-xml", *flags)
        return {path[1].split()[0]: own for path, own in read_moodle(self.file).items() if path[1:]}

    def canvas(self, *flags):
        """The groups of the quiz itself, by the first word of their titles."""
        self.export("canvas-qti", *flags)
        quiz = next(iter(read_canvas(self.file).values()))
        return {title.split()[0]: group for title, group in quiz.groups.items()}

    def key_rows(self, question, student="S001"):
        rows = self.table("private/key.csv")
        return [r for r in rows if (r["student_id"], r["question"]) == (student, str(question))]
