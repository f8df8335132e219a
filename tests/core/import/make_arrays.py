"""Write the data files in tests/data/arrays with NumPy, SciPy and h5py."""

import io
import struct
import zipfile
import zlib
from pathlib import Path

import h5py
import numpy as np
from scipy.io import savemat
from scipy.sparse import csc_matrix

FOLDER = Path(__file__).parents[2] / "data" / "arrays"
M = np.array([[1.0, -2, 3], [4, 0, -6]])


def element(kind, data):
    return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)


def header(version):
    return b"MATLAB MAT-file".ljust(124) + struct.pack("<H", version) + b"IM"


def packed(array):
    data = zlib.compress(array)
    return struct.pack("<II", 15, len(data)) + data


def numbers(name, array_class, shape, kind, data):
    return element(14, element(6, struct.pack("<II", array_class, 0)) + element(5, struct.pack("<ii", *shape))
                   + element(1, name) + element(kind, data))


def write_npz():
    types = {f"{name}_{order}": np.array(M, dtype=mark + name, order=layout)
             for name in ["f2", "f4", "f8", "i1", "i2", "i4", "i8", "c8", "c16"]
             for order, mark, layout in [("little", "<", "C"), ("big", ">", "F")]}
    np.savez_compressed(FOLDER / "types.npz", **types)
    np.savez(FOLDER / "mixed.npz", M=M, row=M[0], number=2.5, byte=np.uint8(200), flag=True, poles=[1j],
             text="a", cube=np.ones((2, 2, 2)), long=np.ones(101, "u1"),
             sys=np.array({}, dtype=object))
    with zipfile.ZipFile(FOLDER / "claims.npz", "w") as archive:
        array = io.BytesIO()
        claim = {"descr": "<f8", "fortran_order": False, "shape": (10**9, 10**9)}
        np.lib.format.write_array_header_1_0(array, claim)
        archive.writestr("A.npy", array.getvalue())


def write_mat():
    mixed = {"M": M, "small": M.astype("i1"), "single": M.astype("f4"), "sparse": csc_matrix(M),
             "poles": [1j], "text": "a", "cube": np.ones((2, 2, 2)), "long": np.ones(101, "u1"),
             "empty": np.zeros((0, 0)), "cell": np.array([M, 1], dtype=object), "sys": {"A": M,
             "inner": {"B": M}}}
    savemat(FOLDER / "v4.mat", {"M": M}, format="4")
    savemat(FOLDER / "v6.mat", mixed)
    savemat(FOLDER / "v7.mat", mixed, do_compression=True)
    (FOLDER / "claims.mat").write_bytes(header(0x100) + numbers(b"A", 6, (2**30, 2**30), 9, bytes(32)))

    # MATLAB writes an object as a reference into a last array that has no name.
    reference = numbers(b"", 13, (6, 1), 6, struct.pack("<6I", 0xDD000000, 2, 1, 1, 1, 1))
    names = b"".join(element(1, name) for name in [b"sys", b"MCOS", b"ss"])
    model = element(14, element(6, struct.pack("<II", 17, 0)) + names + reference)
    last = numbers(b"", 9, (1, 8), 2, bytes(8))
    (FOLDER / "object.mat").write_bytes(header(0x100) + packed(model) + packed(last))

    with h5py.File(FOLDER / "v73.mat", "w", userblock_size=512) as file:
        file["M"] = file["sys/A"] = M.T
        file["model"] = np.array([[0xDD000000, 2, 1, 1, 1, 1]], "u4")
        for name, kind in [("M", "double"), ("sys", "struct"), ("sys/A", "double"), ("model", "ss")]:
            file[name].attrs["MATLAB_class"] = np.array(kind, "S8")
        file["model"].attrs["MATLAB_object_decode"] = np.int32(3)
    with open(FOLDER / "v73.mat", "r+b") as file:
        file.write(header(0x200))


if __name__ == "__main__":
    write_npz()
    write_mat()
