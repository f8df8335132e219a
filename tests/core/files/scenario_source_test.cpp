#include "core/files/examples.h"
#include "core/files/scenario_reader.h"
#include "core/files/scenario_source.h"
#include "core/files/toml/toml_patch.h"
#include "core/text/text_file.h"
#include "tests/support/test_registry.h"

#include <QStringEncoder>
#include <QTest>

#include <random>

using namespace halfspace;
using namespace halfspace::test;

class ScenarioSourceTest : public QObject {
    Q_OBJECT

    using Edit = std::function<void(Scenario&)>;

    static Scenario scenarioOf(const QByteArray& bytes) {
        return parseScenario(decodeText(bytes), {.checks = Checks::Shapes}, "/course").scenario;
    }

    /// Throws unless the layout was kept and the result means the edited scenario.
    static QByteArray saved(const QByteArray& bytes, const std::vector<Edit>& edits) {
        ScenarioSource source(bytes);
        Scenario scenario = scenarioOf(bytes);
        for (const Edit& edit : edits) {
            const Scenario before = scenario;
            edit(scenario);
            source.follow(before, scenario);
        }
        const RevisedFile file = source.revised(scenario, "/course");
        const Scenario read = scenarioOf(file.bytes);
        // A linearisation is computed, not saved.
        scenario.plant.A = scenario.plant.dynamics.givesA ? read.plant.A : scenario.plant.A;
        scenario.plant.B = scenario.plant.dynamics.givesB ? read.plant.B : scenario.plant.B;
        scenario.K = scenario.controller.form() == ControllerSettings::Form::Gain ? scenario.K : read.K;
        if (!file.keepsLayout || !(read == scenario))
            throw std::runtime_error(
                ("Not kept:\n" + bytes + "\nwhich became:\n" + file.bytes).toStdString());
        return file.bytes;
    }

    static QByteArray with(QByteArray text, const char* old, const char* now) {
        return text.replace(old, now);
    }

    static Edit removing(int rule) {
        return [rule](Scenario& s) { s.rules.erase(s.rules.begin() + rule); };
    }

    const QByteArray rig_ = "# Identified on the rig.\n"
                            "[plant]\n"
                            "A = \"[0 1; 9.81/0.5 -0.1/3]\"   # g/l, −c/m\n"
                            "B = [0, 1]\n\n"
                            "[Controller]\n"
                            "k = [4e1, 8]\n"
                            "# K = [30, 6]                  # the older gain\n";
    const QByteArray first_ =
        "\n# Cautious\n[[rule]]\nkind = 'directional'\nsigma = \"1/10\" # a tenth\n# sigma = 0.05\n";
    const QByteArray second_ = "\n# Bold\n[[rule]] # mine\nkind = 'directional'\nsigma = 0.20\n";
    const QByteArray third_ = "\n# The clock\n[[rule]]\nkind = 'Periodic'\n";
    const QByteArray run_ = "\n[run]\nkicks = [\n  # early\n  {time = 1, by = [1, 0]}, # up\n  {time = 2, by "
                            "= '0 1/3'} # late\n]\n";
    const QByteArray compact_ =
        "title = '''[a] # \"b\"'''\nplant = {A = '0 1; -2 3', \"B\" = [0, 1]} # one\ncontroller.K = [-1, 4] "
        "# two\n"
        "rule = [{sigma = 0.1}, {kind = 'periodic'}]\nrun.kicks = {time = 1, by = [1, 0]}";

private slots:
    void anEditChangesOnlyItsValue() {
        QCOMPARE(saved(rig_, {}), rig_);
        QCOMPARE(saved(rig_, {[](Scenario& s) { s.K(0, 1) = 9; }}), with(rig_, "4e1, 8", "4e1, 9"));
        QCOMPARE(saved(rig_, {[](Scenario& s) { s.plant.B(1, 0) = 2; }}), with(rig_, "[0, 1]", "[0, 2]"));
        QCOMPARE(saved(rig_, {[](Scenario& s) { s.run.horizon = 3; }}), rig_ + "\n[run]\nhorizon = 3\n");
        QCOMPARE(saved(rig_, {[](Scenario& s) { s.title = "Rig"; }}), "title = \"Rig\"\n\n" + rig_);
        QCOMPARE(saved("title = 'Rig' # ours\n" + rig_, {[](Scenario& s) { s.title = ""; }}),
                 "# ours\n" + rig_);
        QCOMPARE(saved(compact_, {[](Scenario& s) { s.run.horizon = 3; }}), compact_ + "\nrun.horizon = 3");
        QCOMPARE(saved(compact_, {[](Scenario& s) { s.rules[1].name = "P"; }}),
                 with(compact_, "'periodic'", "'periodic', name = \"P\""));
    }

    void otherCellsKeepTheirFormulas_data() {
        QTest::addColumn<QByteArray>("matrix"); // @ is row 1, column 2
        for (const char* matrix :
             {"'[0 @; 9.81/0.5 -0.1/3]'", R"x("[0, @\n1 + 2, sqrt(2 * 3)]")x", "[[0, @], ['1/3', 1_000]]",
              "'g = 9.81; l = 0.5; A = [0 @; g/l -1];'", "\"[0 1/3; @ 2]'\"",
              "'np.array([[0, @], [-2 * np.pi, 1/3]])'", "'''\n[0 @ % the rate\n1/3 2] % 1 2\n'''",
              R"('\begin{bmatrix} 0 & @ \\ \frac{1}{3} & 2 \end{bmatrix}')",
              "[\n [0, @], # one\n [2, 3], # two\n]"})
            QTest::newRow(matrix) << QByteArray(matrix);
    }

    void otherCellsKeepTheirFormulas() {
        QFETCH(QByteArray, matrix);
        const QByteArray file = "[plant]\nA = " + matrix + "\nB = [0, 1]\n[controller]\nK = [1, 1]\n";
        QCOMPARE(saved(with(file, "@", "1.0"), {[](Scenario& s) { s.plant.A(0, 1) = -2.5; }}),
                 with(file, "@", "-2.5"));
    }

    void formulasOutliveAChangeOfSize() {
        const QByteArray file = saved(rig_, {[](Scenario& s) { s = resized(s, 3, 1); }});
        QVERIFY2(file.contains(R"(["9.81/0.5", "-0.1/3", 0])") && file.contains("]]   # g/l"), file);
    }

    void rulesKeepTheirComments() {
        const QByteArray file = rig_ + first_ + second_ + third_ + run_;
        QCOMPARE(saved(file, {removing(1)}), rig_ + first_ + third_ + run_);
        QCOMPARE(saved(file, {[](Scenario& s) { std::swap(s.rules[0], s.rules[2]); }}),
                 rig_ + third_ + second_ + first_ + run_);
        QCOMPARE(saved(file, {removing(2), [](Scenario& s) { s.rules.push_back({"envelope"}); }}),
                 rig_ + first_ + second_ + "\n[[rule]]\nkind = \"envelope\"\n" + run_);
        // The result alone would suggest that the second rule went.
        QCOMPARE(saved(file, {removing(0), [](Scenario& s) { s.rules[0].values["sigma"] = 0.1; }}),
                 rig_ + with(second_, "0.20", "0.1") + third_ + run_);
        QCOMPARE(saved(rig_, {[](Scenario& s) { s.rules[0].values["sigma"] = 0.5; }}),
                 rig_ + "\n[[rule]]\nkind = \"directional\"\nsigma = 0.5\n");
        QCOMPARE(saved(rig_ + "[rule] # mine\nsigma = 0.5\n",
                       {[](Scenario& s) { s.rules.push_back({"envelope"}); }}),
                 rig_ + "[[rule]] # mine\nsigma = 0.5\n\n[[rule]]\nkind = \"envelope\"\n");
    }

    void kicksKeepTheirComments() {
        QCOMPARE(saved(rig_ + run_, {[](Scenario& s) {
                           s.run.kicks[0] = s.run.kicks[1];
                           s.run.kicks[1] = {3, Vector::Zero(2)};
                           s.run.kicks.push_back({1, Vector::Unit(2, 0)});
                       }}),
                 rig_ +
                     "\n[run]\nkicks = [\n  {time = 2, by = '0 1/3'}, # late\n  { time = 3, by = [0, 0] },\n"
                     "  # early\n  {time = 1, by = [1, 0]}, # up\n]\n");
    }

    void keysThatNoScenarioHasYetAreCarriedOver() {
        QCOMPARE(patchToml("format = 1 # one\n[a]\nb = { c = '1/2', d = 2 }\n",
                           {"format = 1\n[a]\nb = { c = 0.5, d = 2 }\n",
                            "format = 2\n[a]\nb = { c = 0.5, e = 3 }\n[f]\n[[g]]\nh = [1]\n"}),
                 "format = 2 # one\n[a]\nb = { c = '1/2', e = 3 }\n\n[f]\n\n[[g]]\nh = [1]\n");
    }

    void theEncodingAndLineEndsStay() {
        const auto utf16 = [](QStringConverter::Encoding encoding, const QByteArray& text) {
            return QByteArray(QStringEncoder(encoding).encode(QString::fromUtf8(text)));
        };
        const std::vector<std::function<QByteArray(const QByteArray&)>> encodings{
            [](const QByteArray& text) -> QByteArray { return "\xef\xbb\xbf" + with(text, "\n", "\r\n"); },
            [](const QByteArray& text) { return with(text, "\n", "\r"); },
            [](const QByteArray& text) { return with(text, "rig.\n", "rig.\r\n"); },
            [](const QByteArray& text) { return with(text, "−", "\x96\xe9"); },
            [&](const QByteArray& text) -> QByteArray {
                return "\xff\xfe" + utf16(QStringConverter::Utf16LE, text);
            },
            [&](const QByteArray& text) { return utf16(QStringConverter::Utf16BE, text); }};
        for (const auto& encoded : encodings) {
            QCOMPARE(saved(encoded(rig_), {}), encoded(rig_));
            QCOMPARE(saved(encoded(rig_), {[](Scenario& s) { s.run.horizon = 3; }}),
                     encoded(rig_ + "\n[run]\nhorizon = 3\n"));
            QVERIFY(saved(encoded(rig_), {[](Scenario& s) { s.title = "σ é 😀"; }}).size() >
                    encoded(rig_).size());
        }
    }

    void aPolicyIsFoundFromTheNewFolder() {
        const QByteArray file = rig_ + "[gate]\npolicy = './net.onnx' # trained\n";
        QCOMPARE(saved(file, {}), file);
        QCOMPARE(ScenarioSource(file).revised(scenarioOf(file), "/course/copies").bytes,
                 with(file, "'./net.onnx'", "\"../net.onnx\""));
    }

    void commentsOutliveALayoutThatCannotBeKept() {
        const QByteArray file = with(rig_, "k =", R"("\u004b" =)");
        Scenario scenario = scenarioOf(file);
        scenario.K(0, 0) = 41;
        const RevisedFile revised = ScenarioSource(file).revised(scenario, "/course");
        QVERIFY(!revised.keepsLayout && scenarioOf(revised.bytes) == scenario);
        QVERIFY(revised.bytes.contains("# g/l") && revised.bytes.contains("# Identified"));
    }

    void anyEditsOfAnyLayoutReadBack() {
        std::mt19937 random(12);
        const auto pick = [&](auto count) {
            return static_cast<int>(random() % static_cast<unsigned>(count));
        };
        const std::vector<Edit> edits{
            [&](Scenario& s) {
                s.plant.A(pick(s.plant.A.rows()), pick(s.plant.A.cols())) = pick(99) / -7.0;
                s.plant.dynamics.givesA = false;
            },
            [&](Scenario& s) {
                s.run.network = {pick(3) / 10.0, 0, pick(2) / 4.0, std::vector<std::int64_t>(pick(3), 5)};
            },
            [&](Scenario& s) { s.run.disturbances.push_back({.by = s.run.x0, .from = 1.0 * pick(2)}); },
            [&](Scenario& s) { s.run.disturbances.resize(s.run.disturbances.size() / 2); },
            [&](Scenario& s) { s.rules[pick(s.rules.size())].deadband = pick(2); },
            [&](Scenario& s) { s.K(0, pick(s.K.cols())) = pick(9) * 1e-9; },
            [&](Scenario& s) { s = resized(s, 1 + pick(4), 1 + pick(2)); },
            [&](Scenario& s) { s.notes = std::string(pick(3), '\n') + std::string(pick(2), '"'); },
            [&](Scenario& s) { s.rules.insert(s.rules.begin() + pick(s.rules.size() + 1), {"isotropic"}); },
            [&](Scenario& s) {
                s.study.baseline = 0;
                if (s.rules.size() > 1)
                    removing(pick(s.rules.size()))(s);
            },
            [&](Scenario& s) { std::reverse(s.rules.begin(), s.rules.end()); },
            [&](Scenario& s) { s.rules[pick(s.rules.size())].visible = pick(2) == 0; },
            [&](Scenario& s) { s.rules[pick(s.rules.size())].name = std::string(pick(2), '#'); },
            [&](Scenario& s) {
                s.run.kicks.push_back({1.0 + pick(3), s.run.x0});
            },
            [&](Scenario& s) { s.run.kicks.resize(s.run.kicks.size() / 2); },
            [&](Scenario& s) { s.stateNames.assign(pick(2) * s.plant.A.rows(), "x]"); },
            [&](Scenario& s) { s.energy.baseMj = pick(9); }};
        QByteArrayList files{rig_,
                             compact_,
                             rig_ + first_ + run_ + second_ + third_,
                             "rule.sigma = 0.1\n" + rig_ + "  [[run.kicks]]\n  time = 1\n  by = [1, 1]",
                             readTextFile(sourcePath("tests/data/format-1.toml")).toUtf8(),
                             readTextFile(sourcePath("tests/data/format-2.toml")).toUtf8()};
        for (const QString& name : exampleNames())
            files << readTextFile(examplePath("example:" + name)).toUtf8();
        for (const QByteArray& file : files) {
            QCOMPARE(saved(file, {}), file);
            for (int trial = 0; trial < 40; ++trial) {
                std::vector<Edit> chosen(1 + pick(6));
                std::generate(chosen.begin(), chosen.end(), [&] { return edits[pick(edits.size())]; });
                const QByteArray result = saved(file, chosen);
                for (const char* comment : {"# Identified", "# g/l", "# the older gain", "# one", "# two"})
                    QVERIFY2(result.count(comment) == file.count(comment), result);
            }
        }
    }
};

HALFSPACE_TEST(ScenarioSourceTest)
#include "scenario_source_test.moc"
