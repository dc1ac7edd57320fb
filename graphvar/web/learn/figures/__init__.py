"""The numbers behind the lessons of the Learn page, one module for each lesson.

Each function takes what a student can change, and returns a `Figure`. Where a lesson shows two
numbers as equal, they are computed in two different ways.
"""
