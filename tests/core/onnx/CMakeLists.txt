# The tests write their graphs in ONNX's text syntax, whose parser is in the full library.
if(TARGET halfspace_onnx_library)
    halfspace_add_tests(onnx_tests
    SOURCES
        onnx_files_test.cpp onnx_operators_test.cpp onnx_refusals_test.cpp
    LIBRARIES halfspace_onnx halfspace_onnx_library
        PRECOMPILE <onnx/defs/parser.h>)
endif()
