"""Write grades.csv, the class page and each student's feedback page."""

from functools import cache, lru_cache
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined

from autograder.course_folder.layout import write_file
from autograder.data import AssignmentResults, GradingError, StudentResult
from autograder.report.answers import ANSWER_STYLE, answer_html, statement_html
from autograder.report.grades import grades_csv
from autograder.report.markup import markdown
from autograder.report.sharing import for_each
from autograder.report.summary import awaiting, marks, outcome, summarise, title
from autograder.sheets.names import safe_id


def results_folder(course: Path | str, assignment: str) -> Path:
    return Path(course) / "results" / assignment


def write_reports(course: Path | str, results: AssignmentResults, jobs: int = 1) -> Path:
    """Bring ``COURSE/results/<assignment>/`` up to date, and return the class page.

    With more ``jobs`` than one, forks share the feedback pages.
    """
    folder = results_folder(course, results.assignment)
    feedback = templates().get_template("feedback.html")

    def write_page(result: StudentResult) -> None:
        page = folder / "feedback" / page_name(result)
        _save_text(page, feedback.render(results=results, result=result))

    handed_in = [result for result in results.students if result.status != "missing"]
    for_each(handed_in, write_page, jobs)
    pages = set(map(page_name, handed_in))
    for page in (folder / "feedback").glob("*.html"):
        if page.name not in pages:
            page.unlink()
    overview = templates().get_template("class.html")
    _save_text(folder / "report.html", overview.render(results=results, summary=summarise(results)))
    # Last, because a spreadsheet may have this one locked.
    _save_text(folder / "grades.csv", grades_csv(results))
    return folder / "report.html"


def save(path: Path, data: bytes) -> None:
    try:
        write_file(path, data)
    except OSError as error:
        raise GradingError(
            f"Cannot write {path}: {error.strerror}. If it is open in another program, close it "
            "and run the command again. The gradebook has lost nothing."
        ) from error


def _save_text(path: Path, text: str) -> None:
    save(path, text.encode(errors="replace"))


def page_name(result: StudentResult) -> str:
    return f"{safe_id((result.team or result.student).student_id)}.html"


def _lesson(name: object) -> str:
    """ "Lesson 4" for a lesson's number or file name."""
    return f"Lesson {int(str(name).partition('_')[0])}"


@cache
def templates() -> Environment:
    # Imported late: it loads NumPy, which `statespace-grade --help` has no use for.
    from statespace_course.exercises import MISTAKES
    from statespace_course.exercises.reading.record import readings_html

    environment = Environment(
        loader=PackageLoader(__name__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.globals.update(
        MISTAKES=MISTAKES,
        ANSWER_STYLE=ANSWER_STYLE,
        readings_html=lru_cache(maxsize=1024)(readings_html),
    )
    environment.filters.update(
        answer=answer_html,
        awaiting=awaiting,
        lesson=_lesson,
        markdown=markdown,
        marks=marks,
        outcome=outcome,
        page_name=page_name,
        question_title=title,
        statement=statement_html,
    )
    return environment
