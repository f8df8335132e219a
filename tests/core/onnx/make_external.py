"""Write exports/external.onnx, whose weights lie in a file beside it: y = (1, 2)·x + 10."""

from pathlib import Path

import numpy as np
import onnx
from onnx import helper, numpy_helper

path = Path(__file__).with_name("exports") / "external.onnx"
weights = [numpy_helper.from_array(np.array([[1], [2]], "f4"), "w"),
           numpy_helper.from_array(np.array([10], "f4"), "b")]
x = helper.make_tensor_value_info("x", onnx.TensorProto.FLOAT, [1, 2])
y = helper.make_tensor_value_info("y", onnx.TensorProto.FLOAT, [1, 1])
graph = helper.make_graph([helper.make_node("Gemm", ["x", "w", "b"], ["y"])], "g", [x], [y], weights)
path.with_name("external.onnx.data").unlink(missing_ok=True)
onnx.save_model(helper.make_model(graph), str(path), save_as_external_data=True,
                location="external.onnx.data", size_threshold=0)
