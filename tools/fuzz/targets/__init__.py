"""Each module is a target: `read(folder, data)` tries one input, and `seeds(folder)` gives the inputs to start from.

The folder holds the images and fonts of tests/guarantee, and a target may write in it.
"""
