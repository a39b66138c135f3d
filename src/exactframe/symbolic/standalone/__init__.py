"""The fixed part of every module that `equations` writes.

The text of these files is copied into it, without their imports of each other. So they may use
nothing else of exactframe, and their names must differ.
"""
