# The tests write their graphs in ONNX's text syntax, whose parser is in the full library.
find_package(Protobuf REQUIRED)
find_package(ONNX 1.12 REQUIRED CONFIG)

halfspace_add_tests(onnx_tests
    FOLDERS .
    LIBRARIES halfspace_onnx onnx
    PRECOMPILE <onnx/defs/parser.h>)
