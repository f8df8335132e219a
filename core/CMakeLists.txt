add_subdirectory(gate/onnx)
add_subdirectory(io/text)
