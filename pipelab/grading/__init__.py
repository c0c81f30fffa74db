"""Grading a class: from the LMS download to marks, feedback and the gradebook upload.

A notebook passes through these rooms in order, and `pipeline` lists the steps:

    lms          read the download, the gradebook and the late policy
    running      run one notebook safely
    collecting   choose each student's notebook, read its answers, and mark them
    ledger       keep what is known of each student, and add up the scores
    review       find what deserves a look, and change nothing
    reports      write the feedback and the class report
    term         join several weeks' folders by student

`markbook` is an open grading folder. The rooms share `flags` (what the instructor is told),
`tables` (CSV files) and `templates`.
"""
