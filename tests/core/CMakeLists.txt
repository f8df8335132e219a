# The tests of the numerics and of the files.
