# Scenario → results, with the way of looking at them.
halfspace_add_layer(halfspace_results
    SOURCES
        results/exploring.cpp results/model.cpp results/playback.cpp results/results.cpp
        results/split_agents.cpp results/unstable_loop.cpp results/view.cpp
    PUBLIC halfspace_reports
    PRECOMPILE <QStringList> <QJsonObject>)

# Results → Figure. No widgets.
halfspace_add_layer(halfspace_figures
    SOURCES
        figures/catalog.cpp figures/contours.cpp figures/figure_options.cpp figures/kept_view.cpp
        figures/handles.cpp figures/marks.cpp figures/state_plane.cpp
        figures/live/error_plane.cpp figures/live/events.cpp
        figures/live/lyapunov.cpp figures/live/packets.cpp figures/live/phase.cpp figures/live/region.cpp
        figures/live/region_boundaries.cpp figures/live/region_frame.cpp figures/live/response.cpp
        figures/live/send_set.cpp figures/live/signals.cpp figures/live/unstable.cpp
        figures/loop/contest.cpp figures/loop/gauges.cpp figures/loop/loop_figure.cpp figures/loop/loop_plan.cpp
        figures/loop/machines.cpp figures/loop/margin.cpp figures/loop/moment.cpp figures/loop/narration.cpp
        figures/loop/compensator.cpp figures/loop/sketch.cpp
        figures/nodes/agents_figure.cpp figures/nodes/broadcast_marks.cpp figures/nodes/network_figure.cpp
        figures/nodes/node_events.cpp figures/nodes/node_margins.cpp figures/nodes/node_reader.cpp
        figures/nodes/node_region.cpp figures/nodes/node_signals.cpp
        figures/compare/distributions.cpp figures/compare/energy.cpp figures/compare/tradeoffs.cpp
        figures/explore/borders.cpp figures/explore/long_run.cpp figures/explore/map_colours.cpp
        figures/explore/map_curves.cpp figures/explore/map_parts.cpp
        figures/analysis/certificate_table.cpp figures/analysis/certificates.cpp
        figures/gate/gate.cpp figures/gate/gate_inputs.cpp figures/gate/gate_trace.cpp
    PUBLIC halfspace_results
    PRECOMPILE <QStringList> <QPointF> <QJsonObject>)

# Figure → screen or paint device. The only layer that sees Qt Charts.
halfspace_add_layer(halfspace_charts
    SOURCES
        charts/figure_view.cpp charts/geometry.cpp charts/look.cpp charts/shape.cpp
        charts/text/caption.cpp charts/text/fonts.cpp charts/text/typesetting.cpp
        charts/layout/labels.cpp charts/layout/layout.cpp charts/layout/legend.cpp
        charts/layout/mark_shapes.cpp charts/layout/picking.cpp charts/layout/schematic.cpp
        charts/layout/tick_labels.cpp charts/layout/ticks.cpp charts/layout/tiles.cpp
        charts/paint/axes.cpp charts/paint/figure_painter.cpp charts/paint/figure_pictures.cpp
        charts/paint/markers.cpp charts/paint/rasteriser.cpp charts/paint/stroker.cpp
    PUBLIC halfspace_figures Qt6::Widgets
    PRIVATE Qt6::Charts
    PRECOMPILE <QWidget> <QPainter>)

# Figure → file.
halfspace_add_layer(halfspace_export
    SOURCES
        export/animation.cpp export/csv.cpp export/data_tables.cpp export/figure_export.cpp
        export/figure_files.cpp export/interruption.cpp export/page_setup.cpp export/page_text.cpp
        export/pgfplots.cpp export/picture.cpp export/tex_page.cpp export/tex_text.cpp export/unwritable.cpp
    PUBLIC halfspace_charts
    PRIVATE Qt6::Svg
    PRECOMPILE <QPainter> <QDir> <QRegularExpression>)

# The scenario with its history, its results and the clock. No widgets.
halfspace_add_layer(halfspace_document
    SOURCES
        document/clock.cpp document/computation.cpp document/design_text.cpp document/document.cpp
        document/file_watch.cpp document/matrix_slot.cpp document/paste.cpp document/recovery.cpp
        document/controller_forms.cpp document/starting_pid.cpp
        document/storage.cpp document/workbench.cpp document/workspace.cpp
        document/agent_edits.cpp
    PUBLIC halfspace_results Qt6::Gui
    PRECOMPILE <QUndoStack> <QTimer> <QThreadPool>)

# The look, and widgets that know no scenario.
halfspace_add_layer(halfspace_widgets
    SOURCES
        widgets/card.cpp widgets/changing_text.cpp widgets/explaining.cpp widgets/formula.cpp
        widgets/glossary.cpp widgets/keyboard.cpp widgets/matrix_view.cpp widgets/prose_view.cpp
        widgets/quiet_buttons.cpp widgets/theme.cpp widgets/tiling.cpp widgets/widgets.cpp
    PUBLIC halfspace_charts
    PRECOMPILE <QtWidgets>)

# Widgets that edit the scenario.
halfspace_add_layer(halfspace_editors
    SOURCES
        editors/design_dialog.cpp editors/disturbance_editor.cpp editors/dynamics_editor.cpp
        editors/fields.cpp editors/file_chooser.cpp editors/formula_field.cpp editors/importing.cpp
        editors/controller_editor.cpp editors/key_fields.cpp editors/named_numbers.cpp editors/setpoint_editor.cpp
        editors/matrix_editor.cpp editors/outputs_editor.cpp editors/parameter_slider.cpp
        editors/plant_parameters.cpp editors/real_loop_editor.cpp editors/rule_conditions.cpp
        editors/rules_editor.cpp editors/scenario_panel.cpp editors/value_slider.cpp editors/wait.cpp
        editors/graph_editor.cpp editors/nodes_editor.cpp
    PUBLIC halfspace_widgets halfspace_document
    PRECOMPILE <QtWidgets>)

# Widgets that show and export results.
halfspace_add_layer(halfspace_pages
    SOURCES
        pages/analysis_page.cpp pages/badge.cpp
        pages/compare_page.cpp pages/energy_page.cpp pages/explore_page.cpp
        pages/export_dialog.cpp pages/export_form.cpp pages/figure_card.cpp pages/figure_input.cpp
        pages/figure_options_form.cpp pages/gate_page.cpp pages/handle_input.cpp pages/live_page.cpp pages/loop_card.cpp
        pages/map_controls.cpp pages/map_input.cpp pages/progress_strip.cpp pages/report_table.cpp
        pages/scoreboard.cpp pages/state_dragging.cpp
    PUBLIC halfspace_editors halfspace_export
    PRECOMPILE <QtWidgets>)

# Lessons: the panel with its tasks, the student's progress and the hand-in.
halfspace_add_layer(halfspace_course
    SOURCES
        course/goal_box.cpp course/hand_in.cpp course/hand_in_pages.cpp course/highlight.cpp
        course/lesson_panel.cpp course/lesson_prose.cpp course/lesson_walk.cpp course/prediction_box.cpp
        course/progress.cpp course/step_dialog.cpp course/time_marker.cpp course/unfolding.cpp
        course/window_parts.cpp
    PUBLIC halfspace_pages halfspace_lessons
    PRECOMPILE <QtWidgets>)

# The main window, which wires the rest together.
halfspace_add_layer(halfspace_window
    SOURCES
        window/code_export.cpp window/file_commands.cpp window/gallery.cpp window/invitation.cpp
        window/main_window.cpp window/menus.cpp window/notice_bar.cpp window/teaching.cpp window/transport.cpp
        window/projector_sliders.cpp window/verdict_bar.cpp
    PUBLIC halfspace_course
    PRECOMPILE <QtWidgets>)

set_target_properties(halfspace_charts halfspace_document halfspace_widgets halfspace_editors halfspace_pages
                      halfspace_course halfspace_window PROPERTIES AUTOMOC ON)
