#include "ui/figures/symbols.h"

#include <QStringList>

namespace halfspace {

namespace {

/// Each word is a symbol and its name.
const QStringList& namedSymbols() {
    static const QStringList words =
        QStringLiteral(
            "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu "
            "νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta "
            "ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ∇nabla ∂partial ∞infty ±pm ×times ·cdot ≤le ≤leq "
            "≥ge ≥geq ≠ne ≠neq ≈approx →to ←gets ⇒Rightarrow ∈in ∫int ∑sum ⊤top ⊥perp …dots …ldots √surd")
            .split(' ');
    return words;
}

} // namespace

QString texNameOf(QChar symbol) {
    for (const QString& word : namedSymbols()) {
        if (word[0] == symbol)
            return word.mid(1);
    }
    return {};
}

QChar symbolNamed(const QString& texName) {
    for (const QString& word : namedSymbols()) {
        if (QStringView(word).mid(1) == texName)
            return word[0];
    }
    return {};
}

} // namespace halfspace
