halfspace_add_layer(halfspace_text
    SOURCES
        arithmetic.cpp brackets.cpp cell_splitter.cpp comments.cpp expression.cpp fault.cpp functions.cpp
        latex.cpp lexer.cpp lists.cpp matrix_reader.cpp matrix_writer.cpp number_format.cpp patterns.cpp printout.cpp
        right_side.cpp statements.cpp table.cpp table_labels.cpp tall_brackets.cpp text_file.cpp
        typography.cpp
    PUBLIC Qt6::Core Eigen3::Eigen
    PRECOMPILE <QRegularExpression> <QStringList>)
