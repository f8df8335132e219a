# cmake --preset fuzz && cmake --build --preset fuzz
# build/fuzz/tests/fuzz/onnx_fuzz -max_total_time=180 NEW_FOLDER resources/policies tests/core/onnx/exports
if(NOT HALFSPACE_FUZZ)
    # Never built by default; it puts the sources into compile_commands.json for clang-tidy.
    add_library(fuzz_sources OBJECT EXCLUDE_FROM_ALL data_file_fuzz.cpp
                formula_fuzz.cpp matrix_text_fuzz.cpp onnx_fuzz.cpp scenario_fuzz.cpp script_fuzz.cpp)
    halfspace_configure(fuzz_sources)
    target_link_libraries(fuzz_sources PRIVATE Qt6::Core Eigen3::Eigen)
    set_target_properties(fuzz_sources PROPERTIES UNITY_BUILD OFF) # each defines the same entry point
    return()
endif()

add_custom_target(fuzzers)

function(halfspace_add_fuzzer target layer)
    add_executable(${target} ${target}.cpp)
    halfspace_configure(${target})
    target_link_libraries(${target} PRIVATE ${layer})
    target_link_options(${target} PRIVATE -fsanitize=fuzzer)
    add_dependencies(fuzzers ${target})
endfunction()

halfspace_add_fuzzer(data_file_fuzz halfspace_data)
halfspace_add_fuzzer(formula_fuzz halfspace_core)
halfspace_add_fuzzer(matrix_text_fuzz halfspace_text)
halfspace_add_fuzzer(onnx_fuzz halfspace_onnx)
halfspace_add_fuzzer(scenario_fuzz halfspace_lessons)
halfspace_add_fuzzer(script_fuzz halfspace_text)
