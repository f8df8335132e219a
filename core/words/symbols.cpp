#include "core/words/symbols.h"

#include <utility>

namespace halfspace {

namespace {

/// Each word is a symbol and its name. Of a symbol's names, the first is the one that is written.
constexpr std::string_view namedSymbols =
    "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda μmu "
    "νnu ξxi πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma "
    "ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ℓell ℏhbar ℜRe ℑIm ∇nabla ∂partial "
    "∞infty ±pm ∓mp ×times ÷div ·cdot ⋅cdot ∘circ ∗ast ⋆star •bullet †dagger ⊗otimes ⊕oplus ≤le ≤leq ≥ge "
    "≥geq ≠ne ≠neq ≈approx ∼sim ≃simeq ≡equiv ∝propto ≪ll ≫gg ≺prec ≻succ →to →rightarrow ←gets ←leftarrow "
    "↔leftrightarrow ↑uparrow ↓downarrow ↦mapsto ⇒Rightarrow ⇔Leftrightarrow ∈in ∉notin ⊂subset ⊆subseteq "
    "∩cap ∪cup ∅emptyset ∀forall ∃exists ¬neg ∧wedge ∨vee ∫int ∑sum ∏prod ⊤top ⊥perp ∥parallel ∠angle "
    "△triangle …dots …ldots ⋯cdots √surd ′prime ⟨langle ⟩rangle ‖Vert ‖lVert ‖rVert ";

constexpr std::string_view namedAccents =
    "\u0307dot \u0308ddot \u0302hat \u0302widehat \u0303tilde \u0303widetilde \u0304bar \u0304overline "
    "\u20d7vec \u030ccheck \u0306breve \u0301acute \u0300grave \u030amathring ";

/// The symbol and the name of the first word that has either.
std::pair<std::string_view, std::string_view> wordWith(std::string_view words, std::string_view symbol,
                                                       std::string_view name) {
    while (!words.empty()) {
        const std::string_view word = words.substr(0, words.find(' '));
        size_t cut = 0;
        while (static_cast<unsigned char>(word[cut]) >= 0x80)
            ++cut;
        if (word.substr(0, cut) == symbol || word.substr(cut) == name)
            return {word.substr(0, cut), word.substr(cut)};
        words.remove_prefix(word.size() + 1);
    }
    return {};
}

} // namespace

std::string_view firstCharacter(std::string_view text) {
    size_t size = 1;
    while (size < text.size() && (static_cast<unsigned char>(text[size]) & 0xc0) == 0x80)
        ++size;
    return text.substr(0, size);
}

std::string_view texNameOf(std::string_view symbol) {
    return wordWith(namedSymbols, symbol, {}).second;
}

std::string_view symbolNamed(std::string_view texName) {
    return wordWith(namedSymbols, {}, texName).first;
}

std::string_view texNameOfAccent(std::string_view mark) {
    return wordWith(namedAccents, mark, {}).second;
}

std::string_view accentNamed(std::string_view texName) {
    return wordWith(namedAccents, {}, texName).first;
}

std::string_view subscriptOf(std::string_view character) {
    return wordWith("₀0 ₁1 ₂2 ₃3 ₄4 ₅5 ₆6 ₇7 ₈8 ₉9 ₊+ ₋- ₌= ₍( ₎) ₐa ₑe ₕh ᵢi ⱼj ₖk ₗl ₘm ₙn ₒo ₚp ᵣr ₛs ₜt "
                    "ᵤu ᵥv ₓx ",
                    {}, character)
        .first;
}

std::string_view superscriptOf(std::string_view character) {
    return character == "*"
               ? "*"
               : wordWith("⁰0 ¹1 ²2 ³3 ⁴4 ⁵5 ⁶6 ⁷7 ⁸8 ⁹9 ⁺+ ⁻- ⁼= ⁽( ⁾) ⁱi ᵏk ⁿn ᵀT ", {}, character).first;
}

std::string_view doubleStruck(std::string_view character) {
    return wordWith("𝔸A 𝔹B ℂC 𝔻D 𝔼E 𝔽F 𝔾G ℍH 𝕀I 𝕁J 𝕂K 𝕃L 𝕄M ℕN 𝕆O ℙP ℚQ ℝR 𝕊S 𝕋T 𝕌U 𝕍V 𝕎W 𝕏X 𝕐Y ℤZ 𝟙1 ", {},
                    character)
        .first;
}

} // namespace halfspace
