find_package(Protobuf REQUIRED)
find_package(ONNX 1.12 REQUIRED CONFIG)

# Of the ONNX library, only the message classes are needed.
halfspace_add_layer(halfspace_onnx
    FOLDERS .
    PUBLIC Eigen3::Eigen
    PRIVATE onnx_proto protobuf::libprotobuf
    PRECOMPILE <onnx/onnx_pb.h>)
