find_package(Protobuf REQUIRED)
find_package(ONNX 1.12 REQUIRED CONFIG)

# Of the ONNX library, only the message classes are needed.
halfspace_add_layer(halfspace_onnx
    SOURCES
        arithmetic_operators.cpp graph_planner.cpp kernels.cpp layout_operators.cpp model_parser.cpp node.cpp
        onnx_policy.cpp program.cpp state_input.cpp stored_tensor.cpp
    PUBLIC Eigen3::Eigen
    PRIVATE onnx_proto protobuf::libprotobuf
    PRECOMPILE <onnx/onnx_pb.h>)
