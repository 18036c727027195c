"""Writes the weighted house with the programs whose files it stands for. Needs NumPy, SciPy, openpyxl, xlwt and zstd."""

import bz2
import lzma
import subprocess
from pathlib import Path

import numpy as np
import openpyxl
import scipy.io
import scipy.sparse
import xlwt

EDGES = np.array([(0, 1, 1.5), (0, 3, 4), (1, 2, 2), (1, 4, 5), (2, 3, 3), (2, 4, 0.25)])
ENDS, WEIGHTS = EDGES[:, :2].astype(np.int64), EDGES[:, 2]
upper = scipy.sparse.coo_array((WEIGHTS, tuple(ENDS.T)), shape=(5, 5))
house = (upper + upper.T).tocsr()
dense, places = house.toarray(), np.linspace(0, 1, 10).reshape(5, 2)

np.save("dense.npy", dense)
np.save("half-fortran.npy", np.asfortranarray(upper.toarray().astype(">f2")))
np.save("rows.npy", EDGES)
np.save("names.npy", np.column_stack([np.array(list("abcde"))[ENDS], WEIGHTS.astype(str)]))
np.save("pickled.npy", np.array([{}], dtype=object))
for storage in ("csr", "csc", "dia"):
    scipy.sparse.save_npz(f"{storage}.npz", house.asformat(storage))
scipy.sparse.save_npz("bsr.npz", house.tobsr(blocksize=(5, 1)))
halves = scipy.sparse.coo_array((np.tile(WEIGHTS / 2, 2), tuple(np.tile(ENDS.T, 2))), shape=(5, 5))
scipy.sparse.save_npz("coo-repeats.npz", halves)
np.savez_compressed("coords.npz", coords=np.ascontiguousarray(ENDS.T), format=b"coo", shape=(5, 5), data=WEIGHTS)
np.savez_compressed("edge-index.npz", edge_index=ENDS.T, edge_weight=WEIGHTS, x=places)
np.savez_compressed(
    "prefix.npz",
    adj_data=house.data,
    adj_indices=house.indices,
    adj_indptr=house.indptr,
    adj_shape=house.shape,
    names=np.array([{}], dtype=object),
)

scipy.io.savemat("level4.mat", {"A": house, "xy": places, "title": "house"}, format="4")
scipy.io.savemat("dense.mat", {"W": dense, "n": 5})
problem = {"name": "house", "A": house, "Zeros": scipy.sparse.eye_array(5).tocsc(), "aux": {"coord": places}}
scipy.io.savemat("problem.mat", {"Problem": problem}, do_compression=True)
scipy.io.savemat("two.mat", {"A": house, "L": np.diag(dense.sum(0)) - dense}, do_compression=True)
branches = np.zeros((6, 13))
branches[:, :2], branches[:, 3], branches[:, 10] = ENDS + 1, 1 / WEIGHTS, 1
buses = np.column_stack([np.arange(1, 6), np.ones((5, 12))])
scipy.io.savemat("case.mat", {"mpc": {"version": "2", "bus": buses, "branch": branches}}, do_compression=True)
solved = {"bus": buses, "branch": branches, "order": {"int": {"bus": buses, "branch": branches[:2]}}}
scipy.io.savemat("solved.mat", {"mpc": solved}, do_compression=True)

rows = [("Source", "Target", "Weight"), *((int(i), int(j), weight) for i, j, weight in EDGES.tolist())]
workbook = openpyxl.Workbook()
workbook.create_sheet("People").append(("Id", "Label"))
workbook["People"].append((1, "Ann"))
ties = workbook.create_sheet("Ties")
old_workbook = xlwt.Workbook()
old_ties = old_workbook.add_sheet("Ties")
for row, cells in enumerate(rows):
    for column, cell in enumerate(cells):
        ties.cell(row + 3, column + 2, cell)
        old_ties.write(row, column, cell)
workbook.save("house.xlsx")
old_workbook.save("house.xls")

text = Path("../house.edges").read_bytes()
Path("house.edges.bz2").write_bytes(bz2.compress(text))
Path("house.edges.xz").write_bytes(lzma.compress(text))
Path("house.edges.zst").write_bytes(subprocess.check_output(["zstd", "-c"], input=text))

# A test joins many copies of each of these into a decompression bomb.
ones = b"1" * 10_000_000
Path("megabytes.bz2").write_bytes(bz2.compress(ones))
Path("megabytes.xz").write_bytes(lzma.compress(ones))
Path("megabytes.zst").write_bytes(subprocess.check_output(["zstd", "-c"], input=ones))
