#include "core/import/script/naming.h"

#include "core/import/evaluation/patterns.h"
#include "core/import/script/program.h"

namespace halfspace::script {
namespace {

using text::Pattern;

QString bareName(const std::string& name) {
    return QString::fromStdString(lastPart(name).substr(0, 100))
        .normalized(QString::NormalizationForm_KC)
        .remove(u'_');
}

/// Where the letter stands in a name such as Ap, a_c, matA or sys_a, or npos.
std::size_t placeOfLetter(const std::string& name, char letter) {
    const std::size_t first = name.find_first_not_of('_', name.rfind('.') + 1);
    if (first == std::string::npos)
        return first;
    const char small = static_cast<char>(letter - 'A' + 'a');
    const std::string_view part = std::string_view(name).substr(first);
    if (part[0] == letter ||
        (part[0] == small && (part.size() <= 2 || part[1] == '_' || part.ends_with("at"))))
        return first;
    return part.back() == letter || part.ends_with(std::string{'_', small}) ? name.size() - 1
                                                                            : std::string::npos;
}

} // namespace

std::vector<std::string> partnerNames(const std::string& name, char letter) {
    const std::string last = lastPart(name);
    const std::string owner = name.substr(0, name.size() - last.size());
    if (const std::size_t place = placeOfLetter(name, 'A'); place != std::string::npos) {
        std::vector<std::string> names{name, name};
        names[name[place] == 'A' ? 0 : 1][place] = letter;
        names[name[place] == 'A' ? 1 : 0][place] = static_cast<char>(letter - 'A' + 'a');
        return names;
    }
    if (letter == 'B' && (last == "Phi" || last == "phi" || last == "PHI"))
        return {owner + "Gamma", owner + "gamma", owner + "Gam", owner + "GAMMA"};
    if (letter == 'B' && (last == "F" || last == "G"))
        return {owner + (last == "F" ? "G" : "H")};
    return {};
}

int rankAsStateMatrix(const std::string& name) {
    static const Pattern usual(
        R"(\A(?:a|A(?:p|c|ct|cont|continuous|plant|sys|lin|mat|matrix|ol|0)|(?:mat|matrix|sys)A)\z)");
    const QString bare = bareName(name);
    if (bare == "A")
        return 3;
    if (usual.isIn(bare))
        return 2;
    return partnerNames(name, 'B').empty() ? 0 : 1;
}

int rankAsGain(const std::string& name) {
    static const Pattern other(
        R"(\A(?:K(?!e\z|f\z|o\z|obs|al|est)\w*+|k(?:lqr|\d|c|x|p|fb|opt)|F(?:\d|lqr|c)|\w*?(?<!observer|kalman|Kalman)[gG]ain|\w*K)\z)");
    const QString bare = bareName(name);
    if (bare == "K")
        return 3;
    if (bare == "k" || bare == "F")
        return 2;
    return other.isIn(bare) ? 1 : 0;
}

bool suggestsDiscreteTime(const std::string& stateMatrix) {
    static const Pattern discrete(R"(\A(?i:a(?:d|dt|k|z|dis\w*+)\d?|phi|g)\z)");
    return discrete.isIn(bareName(stateMatrix));
}

bool isNamedAfter(const std::string& name, char letter) {
    return placeOfLetter(name, letter) != std::string::npos;
}

bool isInputName(const std::string& name) {
    static const Pattern input(R"(\A(?i:u(?!pper|pdate|nit|se)\w*+|control\w*+|ctrl|force|action|input)\z)");
    return input.isIn(bareName(name));
}

bool isStartName(const std::string& name) {
    static const Pattern start(
        R"(\A(?i:x(?:0|o|ini|init|initial|start)|(?:init|initial)(?:x|state|states|conditions?)|state(?:0|init))\z)");
    return start.isIn(bareName(name));
}

int rankAsPeriod(const std::string& name) {
    static const Pattern sure(R"(\A(?:Ts|TS|Te|Ta|(?i:tsampl\w*+|sampl\w*?(?:time|period|interval)))\z)");
    static const Pattern possible(R"(\A(?:(?i:dt|deltat|timestep|ts)|h|T)\z)");
    if (sure.isIn(bareName(name)))
        return 2;
    return possible.isIn(bareName(name)) ? 1 : 0;
}

bool isDerivativeName(const std::string& name) {
    static const Pattern derivative(R"((?i:dot|deriv|\Ad(?:x|y|z|state)|\Axd\z|\Ak[1-4]\z))");
    return derivative.isIn(bareName(name));
}

bool isNextStateName(const std::string& name) {
    static const Pattern next(R"((?i:next|new|pred|plus|kp1|k1\z))");
    return next.isIn(bareName(name)) && !isDerivativeName(name);
}

} // namespace halfspace::script
