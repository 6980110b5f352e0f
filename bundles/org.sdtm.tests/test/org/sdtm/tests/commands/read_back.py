"""Reads an export with its format's own client, and compares it with the CSV of the same values."""
import csv
import sys
import xml.etree.ElementTree as ElementTree

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

name, ending, kind = sys.argv[1:]
path = f"{name}.{ending}"
with open(f"{name}.csv", encoding="utf-8") as text:
    rows = list(csv.reader(text))[1:]
dimensions, shape = {
    "grid": (("t", "x", "y"), (5, 21, 21)),
    "probes": (("t", "point"), (5, 4)),
    "rows": (("point",), (4,)),
}[kind]
columns = np.array([[float(cell or "nan") for cell in row] for row in rows]).T
table = dict(zip(["t", "x", "y", "u", "θ", "area", "minus_max_u_1"], columns.reshape(-1, *shape)))
along = {"t": 0, "area": 0, "x": min(1, len(shape) - 1), "y": len(shape) - 1}
inside = np.isfinite(table["u"])
assert inside.any() and not inside.all()


def compare(arrays):
    for key, expected in table.items():
        found = np.asarray(arrays[key])
        if key in along:
            found = found.reshape([-1 if i == along[key] else 1 for i in range(len(shape))])
            found = np.broadcast_to(found, shape)
        if key == "area":
            assert_allclose(found[inside], expected[inside], rtol=1e-12)
        else:
            assert_array_equal(found, expected)


def read_npz():
    compare(np.load(path))


def read_mat():
    import scipy.io

    arrays = scipy.io.loadmat(path)
    compare({key: arrays[key.replace("θ", "theta")].T.squeeze() for key in table})


def read_with_xarray(*engines):
    import xarray

    for engine in (None, *engines):
        with xarray.open_dataset(path, engine=engine) as data:
            assert data.u.dims == dimensions and data.area.dims == dimensions[:1]
            assert {"t", "x", "y"} <= set(data.u.coords)
            assert data.attrs["title"] == 'Plate <1> & "2", 20 °C'
            data = data.rename(theta="θ") if ending == "nc" else data
            assert data["θ"].attrs["long_name"] == "u_x - u_y"
            compare(data)


def check_clipped(mesh, kept):
    """The grid's points keep their values, and the cells fill the polygon up to its corners."""
    x, y = mesh.points[:, 0], mesh.points[:, 1]
    same = np.hypot(x[:, None] - kept["x"], y[:, None] - kept["y"]) < 1e-12
    assert same.any(axis=0).all()
    for key in ("u", "θ", "minus_max_u_1"):
        assert np.isfinite(mesh.point_data[key]).all()
        assert_allclose(mesh.point_data[key][same.argmax(axis=0)], kept[key], atol=1e-7)
    assert_allclose(mesh.point_data["u"], x**2 + y**2 + 4 * kept["t"][0] + x * y, atol=1e-5)
    assert np.hypot(x - 0.53, y - 0.63).min() < 1e-12
    areas = [
        (x[cells] * np.roll(y[cells], -1, axis=1) - y[cells] * np.roll(x[cells], -1, axis=1)).sum(axis=1) / 2
        for cells in (mesh.cells_dict["triangle"], mesh.cells_dict["quad"])
    ]
    assert np.concatenate(areas).min() > -1e-14
    assert_allclose(np.concatenate(areas).sum(), 0.5 + 0.425 + 0.6 - 0.1, rtol=1e-12)


def read_pvd():
    import meshio

    steps = ElementTree.parse(path).findall("Collection/DataSet")
    assert len(steps) == shape[0]
    for i, step in enumerate(steps):
        mesh = meshio.read(step.get("file"))
        kept = {key: values[i][inside[i]] for key, values in table.items()}
        assert float(step.get("timestep")) == kept["t"][0]
        assert_allclose(mesh.field_data["area"], kept["area"][0], rtol=1e-12)
        if kind == "grid":
            check_clipped(mesh, kept)
        else:
            assert_array_equal(mesh.points, np.stack([kept["x"], kept["y"], 0 * kept["x"]], axis=1))
            for key in ("u", "θ", "minus_max_u_1"):
                assert_array_equal(mesh.point_data[key], kept[key])
            assert len(mesh.cells_dict["vertex"]) == len(mesh.points)


{
    "npz": read_npz,
    "mat": read_mat,
    "nc": lambda: read_with_xarray("netcdf4", "scipy"),
    "h5": lambda: read_with_xarray("netcdf4", "h5netcdf"),
    "pvd": read_pvd,
}[ending]()
print("same")
