# The numerics: Eigen and the standard library, no Qt.
halfspace_add_layer(halfspace_core
    FOLDERS base words linalg formula formula/series model trigger scenario sim sim/engine sim/continuous sim/grid sim/general study gate
    PUBLIC Eigen3::Eigen Threads::Threads)

# Eigen's decompositions are slow to compile, and in one unit they would use up the inliner's budget.
set_source_files_properties(linalg/linear_algebra.cpp sim/continuous/batch_flow.cpp sim/continuous/flow.cpp
                            sim/general/series.cpp sim/general/smooth_flow.cpp
                            sim/grid/grid_engine.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_subdirectory(gate/onnx)

# Text, and the readers of matrices and scripts: Qt Core, no widgets.
halfspace_add_layer(halfspace_text
    FOLDERS text import/evaluation import/matrix import/script
    PUBLIC halfspace_core Qt6::Core
    PRECOMPILE <QRegularExpression> <QStringList>)

# MAT files and NumPy archives. Without libmatio, MAT files of version 4 or 7.3 get a message.
halfspace_add_layer(halfspace_data
    FOLDERS data
    PUBLIC Eigen3::Eigen Qt6::Core
    PRIVATE ZLIB::ZLIB)
if(UNIX) # a damaged file can crash libmatio, so it runs only where fork() can shield the program
    find_path(MATIO_INCLUDE_DIR matio.h)
    find_library(MATIO_LIBRARY matio)
endif()
if(MATIO_INCLUDE_DIR AND MATIO_LIBRARY)
    target_include_directories(halfspace_data SYSTEM PRIVATE ${MATIO_INCLUDE_DIR})
    # It is loaded at run time, in the major version that goes with these headers.
    file(REAL_PATH ${MATIO_LIBRARY} matio_file)
    set(MATIO_ABI -1)
    if(matio_file MATCHES "matio(\\.so)?\\.([0-9]+)")
        set(MATIO_ABI ${CMAKE_MATCH_2})
    endif()
    set(MATIO_ABI ${MATIO_ABI} PARENT_SCOPE)
    target_compile_definitions(halfspace_data PRIVATE HALFSPACE_MATIO_ABI=${MATIO_ABI})
else()
    message(STATUS "Without libmatio, MAT files of version 4 or 7.3 will not be read.")
endif()

# Scenario files, and the import as a whole.
halfspace_add_layer(halfspace_files
    FOLDERS import files/toml files
    PUBLIC halfspace_data halfspace_text
    PRIVATE halfspace_onnx tomlplusplus::tomlplusplus
    PRECOMPILE <QStringList> <QDir>)

file(GLOB content CONFIGURE_DEPENDS ../resources/examples/* ../resources/lessons/* ../resources/policies/*.json)
qt_add_resources(halfspace_files content PREFIX / BASE ../resources FILES ${content})

# Sweeps over keys, results as tables and JSON, and the rule as C.
halfspace_add_layer(halfspace_reports
    FOLDERS sweep reports codegen
    PUBLIC halfspace_files
    PRECOMPILE <QStringList> <QJsonObject>)

# Lesson files, and the checks of their tasks.
halfspace_add_layer(halfspace_lessons
    FOLDERS lessons
    PUBLIC halfspace_reports
    PRIVATE tomlplusplus::tomlplusplus
    PRECOMPILE <QStringList> <QJsonObject>)
