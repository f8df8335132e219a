#include "core/files/figure_overrides.h"
#include "core/files/scenario_reader.h"
#include "core/files/scenario_source.h"
#include "core/files/scenario_writer.h"
#include "tests/support/numeric_checks.h"
#include "tests/support/test_registry.h"

namespace halfspace {

class FigureKeysTest : public QObject {
    Q_OBJECT

    const QString loop_ = "[plant]\nA = 1 # unstable\nB = 1\n\n[controller]\nK = 2\n";

    ScenarioReading read(const QString& figures, const QStringList& overrides = {}) const {
        return parseScenario(loop_ + figures, {overrides});
    }

private slots:
    void everyKeyIsReadAndWritten() {
        const Scenario scenario = read(R"(
[figure.Fig-2]
kind = "Live"
size = "12cmx8cm"
dpi = 600
transparent = true
serif = false
time = 0.3
from = "1/4"
until = 2
rule = 1
states = [2, 1]
slice = true
follow = true
gaps = true
legend = "bottom-left"
legend_plot = 3
title = '$\dot\theta$'
plot3 = { title = "", x_label = "t", y_label = "V", y_min = 1e-6, y_max = 10, x_min = -1, x_max = 1 }
[figure.map]
show = "growth"
side_by_side = true
colour_label = "N"
colour_min = 1
colour_max = 2
[figure.gate]
gate_mode = "off"
)")
                                      .scenario;
        const FigureSettings live{.kind = "live",
                                  .size = "12cmx8cm",
                                  .dpi = 600,
                                  .transparent = true,
                                  .serif = false,
                                  .time = 0.3,
                                  .from = 0.25,
                                  .until = 2,
                                  .rule = 1,
                                  .states = {2, 1},
                                  .slice = true,
                                  .follow = true,
                                  .gaps = true,
                                  .whole = {R"($\dot\theta$)"},
                                  .plots = {{3, {"", {"t", -1, 1}, {"V", 1e-6, 10}}}},
                                  .legend = LegendPlace::BottomLeft,
                                  .legendPlot = 3};
        const std::map<std::string, FigureSettings> expected{
            {"fig-2", live},
            {"map", {.sideBySide = true, .show = "growth", .colours = {"N", 1, 2}}},
            {"gate", {.gateMode = "off"}}};
        QVERIFY(scenario.figures == expected);
        QVERIFY(parseScenario(writeScenario(scenario)).scenario == scenario);
    }

    void aHeadingAloneKeepsAFigureInFormatTwo() {
        QVERIFY(writeScenario(read("").scenario).startsWith("format = 1\n"));
        const QString written = writeScenario(read("[figure.phase]").scenario);
        QVERIFY(written.startsWith("format = 2\n"));
        QVERIFY(parseScenario(written).scenario.figures.contains("phase"));
    }

    void setTakesThem() {
        const Scenario scenario =
            read("[figure.Live]\nserif = true\nuntil = 3",
                 {"figure.live.plot2.y_max=2*3", "figure.live.rule=1", "figure.live.states=1 2",
                  "figure.live.kind=live", "FIGURE.live.serif=false", "figure.own.kind=poles",
                  "figure.own.title=a = b.c"})
                .scenario;
        const FigureSettings live{.kind = "live",
                                  .serif = false,
                                  .until = 3,
                                  .rule = 1,
                                  .states = {1, 2},
                                  .plots = {{2, {.y = {.most = 6}}}}};
        QVERIFY(scenario.figures.at("live") == live);
        QVERIFY(scenario.figures.at("own").whole.title == "a = b.c");
        const FigureSettings flagged = withOverrides({.until = 3, .legend = LegendPlace::None},
                                                     {{"legend", "above"}, {"plot1.title", "@not a file"}});
        QVERIFY((flagged == FigureSettings{.until = 3, .plots = {{1, {"@not a file"}}}}));
    }

    void mistakesAreNamed() {
        for (const auto& [text, words] : std::initializer_list<std::pair<const char*, const char*>>{
                 {"[figure.lyapunow]",
                  R"(line 7, figure.lyapunow: The figure "lyapunow" is unknown. Did you mean "lyapunov")"},
                 {"[figure.a]\nkind = 'fase'", "line 8, figure.a.kind"},
                 {"[figure.'../a']\nkind = 'phase'", "cannot name"},
                 {"[figure.all]\nkind = 'phase'", "something else"},
                 {"[figure.poles]\nkind = 'phase'", "something else"},
                 {"[figure.phase]\n[figure.Phase]", "twice"},
                 {"[figure.phase]\nymin = 1", "\"y_min\""},
                 {"[figure.live.plot0]", "\"plot1\""},
                 {"[figure.live.plot1]\nserif = true", "figure.live.plot1.serif"},
                 {"[figure.phase]\nlegend = 'topright'", "\"top-right\""},
                 {"[figure.phase]\ny_min = inf", "finite"},
                 {"[[figure]]\nkind = 'phase'", "table of keys"}})
            CHECK_SAYS(test::errorOf([this, figures = text] { read(figures); }), words);
        CHECK_SAYS(test::errorOf([this] { read("", {"figure.title=a"}); }), "figure.phase.title");
        QCOMPARE(read("[figure.poles]\ntime = 1\nserif = true").notes,
                 QStringList{"figure.poles.time has no bearing on this figure."});
    }

    void savingPatchesTheFile() {
        const std::vector<std::map<std::string, FigureSettings>> states{
            {},
            {{"live", {}}},
            {{"live", {.serif = true}}},
            {{"live", {.plots = {{2, {"a"}}}}}},
            {{"live", {.until = 2, .plots = {{2, {.y = {.least = 1}}}, {3, {""}}}}},
             {"own", {.kind = "poles"}}}};
        for (const char* start :
             {"", "[figure.live] # for the talk\nserif = true\n", "[figure]\nlive = { plot2.title = 'a' }\n",
              "[figure.live.plot2]\ntitle = 'a'\n"}) {
            for (const auto& first : states) {
                for (const auto& second : states) {
                    QByteArray bytes = (loop_ + start).toUtf8();
                    for (const auto& figures : {first, second}) {
                        Scenario scenario = parseScenario(bytes).scenario;
                        scenario.figures = figures;
                        const RevisedFile file = ScenarioSource(bytes).revised(scenario, {});
                        QVERIFY2(file.bytes.contains(loop_.toUtf8()), bytes + "\nbecame\n" + file.bytes);
                        QVERIFY(parseScenario(file.bytes).scenario == scenario);
                        bytes = file.bytes;
                    }
                }
            }
        }
    }
};

HALFSPACE_TEST(FigureKeysTest)

} // namespace halfspace

#include "figure_keys_test.moc"
