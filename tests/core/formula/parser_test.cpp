#include "core/formula/parse.h"
#include "tests/support/test_registry.h"

#include <QTest>

#include <optional>

using namespace halfspace::formula;

class ParserTest : public QObject {
    Q_OBJECT

    /// The tree in prefix form.
    static QString shapeOf(const Node& node) {
        QStringList parts{QString::fromStdString(node.text) + symbolOf(node.op)};
        if (node.kind == Node::Kind::Number || node.kind == Node::Kind::Imaginary)
            return QString::number(node.number) + (node.kind == Node::Kind::Number ? "" : "i");
        for (const Node& child : node.children)
            parts.append(child.kind == Node::Kind::Omitted ? "_" : shapeOf(child));
        return parts.size() == 1 ? parts[0] : '(' + parts.join(' ').trimmed() + ')';
    }

    static std::optional<SyntaxError> faultOf(const std::string& source) {
        try {
            parse(source);
        } catch (const SyntaxError& error) {
            return error;
        }
        return {};
    }

private slots:
    void groupsAsMatlabDoes() {
        const auto shape = [](const char* source) { return shapeOf(parse(source).root); };
        QCOMPARE(shape("2*x'*P*e >= sigma*V"), "(>= (* (* (* 2 (' x)) P) e) (* sigma V))");
        QCOMPARE(shape("-a^-b^c"), "(- (^ (^ a (- b)) c))");
        QCOMPARE(shape("[a -b; c - d f(1) (2)]"), "([ (a (- b)) ((- c d) (f 1) 2))");
        QCOMPARE(shape("[a' 'b']"), "([ ((' a) b))");
        QCOMPARE(shape("A(1:n+1, :)"), "(A (1 (+ n 1)) (_ _ _))");
        QCOMPARE(shape("~a || b && 1./c < 2i"), "(|| (~ a) (&& b (< (./ 1 c) 2i)))");
    }

    void groupsAsPythonDoes() {
        const auto shape = [](const char* source) { return shapeOf(parse(source, {Dialect::Python}).root); };
        QCOMPARE(shape("-a**b**c"), "(- (^ a (^ b c)))");
        QCOMPARE(shape("[[a -b]]"), "([ ([ (- a b)))");
        QCOMPARE(shape("f(A.T @ B, k=1)[0][1:]"), "(((f (@ (T A) B) (k 1)) 0) (1 _ _))");
    }

    void placesNodesAndFaultsInBytes() {
        const Node root = parse("σ + (a - b)*sin(x1)").root;
        QCOMPARE(root.children[1].span.offset, 5U);
        QCOMPARE(root.children[1].span.length, 15U);
        QCOMPARE(root.children[1].children[1].children[1].span.offset, 17U);
        const SyntaxError fault = faultOf("σ + ) 1").value();
        QCOMPARE(fault.span.offset, 5U);
        QCOMPARE(fault.span.length, 1U);
    }

    void refusesWhatCouldOverflowTheStack() {
        for (const char* unit : {"1+", "(", "[", "~", "f(", "2^", "a.", "@(x)", "1*", "1&&"}) {
            std::string source;
            for (int i = 0; i < 50'000; ++i)
                source += unit;
            QVERIFY2(QString(faultOf(source + 'x').value().what()).contains("limit"), unit);
        }
    }
};

HALFSPACE_TEST(ParserTest)
#include "parser_test.moc"
