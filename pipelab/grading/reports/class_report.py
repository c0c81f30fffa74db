"""report.html: how the class did, and what needs the instructor's attention."""

from statistics import fmean, median

from pipelab.grading.reports import statistics
from pipelab.grading.reports.causes import common_causes, lost_marks
from pipelab.grading.reports.rendering import render
from pipelab.grading.reports.run_summary import Summary


def report_page(summary: Summary) -> str:
    sheet, scores = summary.sheet, summary.scores
    graded = [result for result in summary.results if result.entry.is_graded]
    wrong = list(lost_marks(graded))
    return render(
        "report.html",
        sheet=sheet,
        summary=summary,
        graded=len(graded),
        mean=fmean(scores) if scores else None,
        median=median(scores) if scores else None,
        bins=statistics.distribution(scores, sheet.max_score),
        parts=statistics.part_statistics(sheet, graded),
        causes=common_causes(graded),
        wrong=len(wrong),
        explained=sum(bool(mark.causes or mark.line) for *_, mark in wrong),
        fewest=statistics.FEWEST_TO_CORRELATE,
    )
