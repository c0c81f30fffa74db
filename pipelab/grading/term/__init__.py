"""`pipelab term`: several grading folders, joined by student.

weeks       read one folder's scores and causes
joining     tell which rows of different folders are one student
standing    totals, who is falling behind, and the causes that keep coming back
output      write term.csv and term.html
"""
