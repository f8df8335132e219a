# Protobuf's own package knows the libraries that it needs, but Debian ships none.
find_package(Protobuf CONFIG QUIET)
if(NOT Protobuf_FOUND)
    find_package(Protobuf QUIET)
endif()
if(Protobuf_FOUND)
    find_package(ONNX 1.12 CONFIG QUIET)
endif()

if(NOT ONNX_FOUND)
    message(STATUS "ONNX and protobuf were not found, so only the built-in policies will run.")
    halfspace_add_layer(halfspace_onnx
    SOURCES
        absent/onnx_policy.cpp
    PUBLIC Eigen3::Eigen)
    return()
endif()

# Newer versions put their targets in a namespace.
if(TARGET ONNX::onnx_proto)
    set(namespace ONNX::)
endif()
add_library(halfspace_onnx_library INTERFACE) # all of it, for the tests
target_link_libraries(halfspace_onnx_library INTERFACE ${namespace}onnx ${namespace}onnx_proto protobuf::libprotobuf)

# Of the ONNX library, only the message classes are needed.
halfspace_add_layer(halfspace_onnx
    SOURCES
        arithmetic_operators.cpp axes.cpp convolution.cpp external_weights.cpp graph_planner.cpp kernels.cpp
        layout_operators.cpp model_parser.cpp node.cpp onnx_policy.cpp program.cpp reduction_operators.cpp
        state_input.cpp stored_tensor.cpp
    PUBLIC Eigen3::Eigen
    PRIVATE ${namespace}onnx_proto protobuf::libprotobuf
    PRECOMPILE <onnx/onnx_pb.h>)
