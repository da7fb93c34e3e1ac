"""Try the master's own solution, to catch a test that cannot be passed in this grader.

A test may need something of a real kernel, or of the instructor's machine, in more ways than can be
listed. If it does, the solution fails it too.
"""

from collections.abc import Callable, Collection

from autograder.course_folder.master import Json, Master, grade_id
from autograder.execute.session import built_in
from autograder.repair import Unreadable, decode, repair

Scores = dict[str, float]


def lost_tests(master: Master, scores: Scores, unanswered: Collection[str]) -> set[str]:
    """The instructor's plain tests on which an answer that was attempted lost marks."""
    return {
        test.cell.grade_id
        for test in master.marked
        if test.cell.role == "test" and scores[test.cell.grade_id] < test.cell.points
        if not built_in(test.cell.source)
        if not test.answers or not all(name in unanswered for name in test.answers)
    }


def unanswered_cells(master: Master, cells: list[Json]) -> list[str]:
    released = {cell.grade_id: cell.released for cell in master.cells if cell.editable}
    return [grade_id(c) for c in cells if c["source"] == released.get(grade_id(c))]


def failed_by(solution: bytes, master: Master, score: Callable[[list[Json]], Scores]) -> set[str]:
    """The tests that the notebook in source/ fails. A question that it leaves blank is not one."""
    try:
        cells = repair(decode(solution)[0], master)["cells"]
    except Unreadable:
        return set()
    return lost_tests(master, score(cells), unanswered_cells(master, cells))
