#include "core/words/markup.h"
#include "core/words/tex_reader.h"
#include "tests/support/test_registry.h"

#include <QTest>

#include <random>

namespace halfspace {

class MarkupTest : public QObject {
    Q_OBJECT

    static QString plain(const std::string& typed) { return QString::fromStdString(plainText(typed)); }

private slots:
    void formulasBecomeUnicode() {
        const std::vector<std::pair<std::string, QString>> cases{
            {R"($\dot\theta$)", "θ\u0307"},
            {R"($\ddot{x}$ (m/s²))", "x\u0308 (m/s²)"},
            {R"($\dot{\hat x}_1$)", "x\u0302\u0307₁"},
            {R"($\dot{x_1}$)", "x\u0307₁"},
            {R"($x_{12}^{-1}$)", "x₁₂⁻¹"},
            {R"($\omega_{\mathrm{ref}}^2$)", "ω_ref²"},
            {R"($x_{\rm max}$ and $x^\top$)", "xₘₐₓ and xᵀ"},
            {R"($x_{a_1}$)", "x_a₁"},
            {R"($ \sigma=-0.1 $)", "σ = −0.1"},
            {R"($\|e\|\le\sigma\lVert x\rVert$)", "‖e‖ ≤ σ‖x‖"},
            {R"($\sin\theta$, $90^\circ$, $x'$)", "sin θ, 90°, x′"},
            {R"($\frac{dx}{dt}$ $\frac{a+b}{2c}$ $\sqrt V$)", "dx/dt (a + b)/(2c) √V"},
            {R"($x\in\mathbb R^n$)", "x ∈ ℝⁿ"},
            {R"($\begin{bmatrix}0 & 1\\-2 & x_1\\ \end{bmatrix}$)", "[0, 1; −2, x₁]"},
            {R"($v_\text{set-point 2}$)", "v_(set-point 2)"}};
        for (const auto& [typed, expected] : cases) {
            QCOMPARE(plain(typed), expected);
            QVERIFY(readMarkup(typed).remarks.empty());
        }
    }

    void variablesAreItalicAndScriptsKeepTheirLevel() {
        using Level = TextRun::Level;
        const std::vector<TextRun> expected{{"at "},
                                            {"ω", Level::Base, true},
                                            {"ref", Level::Sub},
                                            {"2", Level::Super},
                                            {"K", Level::Base, false, true}};
        QVERIFY(readMarkup(R"(at $\omega_\mathrm{ref}^2\mathbf K$)").runs == expected);
    }

    void aDisplayedFormulaIsStackedAndReadPastAFault() {
        const TexReading formula =
            readTex("\\frac a{b+c}\n= \\odd\\begin{bmatrix}1&2\\\\3&4\\end{bmatrix}", true);
        QCOMPARE(flattened(formula.runs), R"( = \odd)");
        QCOMPARE(std::ranges::count(formula.runs, true, &TextRun::isUnknown), 1);
        QCOMPARE(formula.stacks.size(), 2);
        QCOMPARE(flattened(formula.stacks[0].columns[0][1]), "b + c");
        QCOMPARE(flattened(formula.stacks[1].columns[1][0]), "2");
    }

    void dollarsThatAreNoFormulaStay() {
        for (const char* typed :
             {"$5 and $6", "$5-$6", "$5 run_a, $6 run_b", "US$ or AU$", "$", "$$", "x_1^2", "$x"}) {
            QCOMPARE(plain(typed), typed);
            QVERIFY(readMarkup(typed).remarks.empty());
        }
        QCOMPARE(plain(R"(\$x\$ costs $5, $y$ less)"), "$x$ costs $5, y less");
    }

    void whatCannotBeReadStaysWithARemark() {
        for (const std::string& typed :
             std::vector<std::string>{R"($\input{secret}$)", "$x_{1$", "$x}$", "$x^$", R"($\hat{xy}$)",
                                      R"($\dot{}$)", '$' + std::string(5000, '{') + '$'}) {
            QVERIFY(plainText(typed) == typed);
            QCOMPARE(readMarkup(typed).remarks.size(), 1);
        }
        QVERIFY(readMarkup(R"($\input{secret}$)").remarks[0].find(R"(\input is not)") != std::string::npos);
    }

    void anyTextGivesValidText() {
        const std::vector<std::string> parts{"$",
                                             "$",
                                             "{",
                                             "}",
                                             "_",
                                             "^",
                                             "\\",
                                             "\\dot",
                                             "\\frac",
                                             "\\sqrt",
                                             "θ",
                                             "\u0307",
                                             "\\text",
                                             "\\rm",
                                             " ",
                                             "1",
                                             "x",
                                             ",",
                                             "₁",
                                             "\\left",
                                             "&",
                                             "\\begin{bmatrix}",
                                             "\\end{bmatrix}",
                                             "\\mathbb"};
        std::mt19937 random(1);
        for (int trial = 0; trial < 20'000; ++trial) {
            std::string typed = "$";
            for (auto count = random() % 10; count > 0; --count)
                typed += parts[random() % parts.size()];
            const TexReading shown = readTex(typed, true);
            QCOMPARE(std::ranges::count(shown.runs, TextRun()), std::ssize(shown.stacks));
            QVERIFY2(!plain(typed + '$').contains(QChar::ReplacementCharacter), typed.c_str());
        }
    }

    void listsAreNotSplitInsideFormulas() {
        using Names = std::vector<std::string>;
        QVERIFY(splitNames("$x_{1,2}$, f(a, b) ,v") == (Names{"$x_{1,2}$", "f(a, b)", "v"}));
        QVERIFY(splitNames(R"($a\;b$, $c\,d$)") == (Names{R"($a\;b$)", R"($c\,d$)"}));
        QVERIFY(splitNames("height, left; ; $5") == (Names{"height, left", "", "$5"}));
        QVERIFY(splitNames("$5, $6") == (Names{"$5", "$6"}));
    }
};

HALFSPACE_TEST(MarkupTest)

} // namespace halfspace

#include "markup_test.moc"
