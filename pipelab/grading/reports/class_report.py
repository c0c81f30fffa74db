"""report.html: how the class did, and what needs the instructor's attention."""

from statistics import fmean, median

from pipelab.grading.reports import statistics
from pipelab.grading.reports.rendering import render
from pipelab.grading.reports.run_summary import Summary


def report_page(summary: Summary) -> str:
    sheet, scores = summary.sheet, summary.scores
    graded = [result for result in summary.results if result.entry.is_graded]
    return render(
        "report.html",
        sheet=sheet,
        summary=summary,
        graded=len(graded),
        mean=fmean(scores) if scores else None,
        median=median(scores) if scores else None,
        bins=statistics.distribution(scores, sheet.max_score),
        parts=statistics.part_statistics(sheet, graded),
        slips=statistics.common_slips(graded),
        fewest=statistics.FEWEST_TO_CORRELATE,
    )
