#include "core/import/script/gains.h"

#include "core/import/evaluation/systems.h"
#include "core/import/script/naming.h"
#include "core/linalg/linear_algebra.h"

#include <algorithm>
#include <array>

namespace halfspace::script {
namespace {

/// Whether the plant's names still, or already, have its values at a moment.
bool belongsTo(Slicer& slicer, Moment moment, const Candidate& candidate) {
    if (candidate.aName.empty() || !slicer.knows(moment, candidate.aName))
        return true;
    const std::optional<Matrix> a = matrixIn(slicer.valueOf(moment, candidate.aName));
    return !a || identical(*a, candidate.plant.A) ||
           std::ranges::any_of(candidate.samplings,
                               [&](const Plant& sampled) { return identical(*a, sampled.A); });
}

class GainFinder {
public:
    GainFinder(Slicer& slicer, const Candidate& candidate) : slicer_(slicer), candidate_(candidate) {}

    Gains find(const Survey& survey) {
        for (const Clue& clue : survey.clues) {
            if (clue.kind == Clue::Kind::Design && isAbout(clue))
                addDesigned(clue);
            else if ((clue.kind == Clue::Kind::Loop && isAbout(clue)) ||
                     (clue.kind == Clue::Kind::Law && belongsTo(slicer_, clue.moment, candidate_)))
                addUsed(clue);
        }
        const auto isGain = [](const std::string& name) { return rankAsGain(name) > 0; };
        for (const auto& [moment, name] : namesBeside(slicer_, survey, candidate_, isGain))
            addNamed(moment, name, survey);
        for (std::size_t i = 0; i < gains_.size(); ++i)
            gains_[i].score = scores_[i][0] + scores_[i][1] + scores_[i][2];
        std::ranges::stable_sort(gains_, std::greater(), &Gain::score);
        const int best = gains_.empty() ? 0 : gains_[0].score;
        std::erase_if(gains_, [&](const Gain& gain) { return gain.score < 2 && best > 1; });
        return {std::move(gains_), unreadScore_ >= best || unreadScore_ > 2 ? unread_ : std::nullopt,
                changed_};
    }

private:
    enum Evidence { Designed, Used, Named };

    bool isAbout(const Clue& clue) {
        const std::optional<Plant> plant = plantIn(slicer_, clue);
        const auto is = [&](const Plant& other) {
            return identical(plant->A, other.A) && identical(plant->B, other.B);
        };
        sampled_ = plant && std::ranges::any_of(candidate_.samplings, is);
        return plant && (sampled_ || is(candidate_.plant));
    }

    std::optional<Matrix> fitted(std::optional<Matrix> gain) const {
        const Plant& plant = candidate_.plant;
        if (gain && gain->cols() == 1 && plant.inputs() == 1)
            gain->transposeInPlace();
        return gain && gain->rows() == plant.inputs() && gain->cols() == plant.states() && !gain->isZero(0)
                   ? gain
                   : std::nullopt;
    }

    void addUnread(const Fault& fault, const QString& name, int score) {
        if (!fault.isArgument && score > unreadScore_) {
            unreadScore_ = score;
            unread_ = fault;
            unread_->name = name;
        }
    }

    void add(Gain gain, Evidence evidence) {
        const auto isMultiple = [&](const Gain& known, int sign) {
            return known.value.isApprox(sign * gain.value, 1e-9);
        };
        auto same = std::ranges::find_if(
            gains_, [&](const Gain& known) { return isMultiple(known, 1) || isMultiple(known, -1); });
        if (same == gains_.end()) {
            scores_.emplace_back();
            same = gains_.insert(same, gain);
        }
        const int turn = isMultiple(*same, 1) ? 1 : -1;
        std::array<int, 3>& scores = scores_[static_cast<std::size_t>(same - gains_.begin())];
        if (same->sign == 0)
            same->sign = turn * gain.sign;
        if (!gain.name.isEmpty() &&
            (same->name.isEmpty() ||
             (evidence == Named && gain.score > scores[Named] && scores[Used] == 0))) {
            same->name = gain.name;
            same->line = evidence == Named || same->line == 0 ? gain.line : same->line;
            same->value = gain.value;
            same->sign *= turn;
        }
        if (evidence == Named && gain.name == same->name)
            same->line = gain.line;
        if (evidence == Designed)
            same->design = gain.design;
        same->forSampling = same->forSampling || gain.forSampling;
        scores[evidence] = std::max(scores[evidence], gain.score);
    }

    void addDesigned(const Clue& clue) {
        const Traced traced = gainOf(slicer_, clue);
        if (traced.fault() != nullptr)
            addUnread(*traced.fault(), "The gain", 2);
        else if (const std::optional<Matrix> value = fitted(matrixIn(traced)))
            add({*value,
                 -1,
                 2,
                 {},
                 clue.line(),
                 traced.notes,
                 choicesIn(slicer_, clue),
                 sampled_ || clue.time == TimeBase::Discrete || clue.function == "lqrd"},
                Designed);
    }

    void addUsed(const Clue& clue) {
        Gain gain{{}, clue.sign, 4, {}, clue.line()};
        QStringList names;
        std::optional<Matrix> product;
        for (const Node* factor : clue.factors) {
            const Traced traced = slicer_.valueOf(clue.moment, *factor);
            const std::string name = nameUnder(*factor);
            if (traced.fault() != nullptr && (clue.kind == Clue::Kind::Loop || rankAsGain(name) > 0))
                addUnread(*traced.fault(), QString::fromStdString(name), 4);
            const std::optional<Matrix> m = matrixIn(traced);
            if (!m || (product && m->size() > 1 && product->size() > 1 && product->cols() != m->rows()))
                return;
            if (product && (product->size() == 1 || m->size() == 1))
                product = product->size() == 1 ? Matrix((*product)(0) * *m) : Matrix(*product * (*m)(0));
            else
                product = product ? Matrix(*product * *m) : *m;
            names.append(QString::fromStdString(formula::dottedName(*factor)));
            gain.notes += traced.notes;
        }
        if (const std::optional<Matrix> value = fitted(product); value && value->allFinite()) {
            gain.value = *value;
            gain.name = names.contains(QString()) ? QString() : names.join(u'·').left(40);
            gain.forSampling = clue.kind == Clue::Kind::Loop && sampled_;
            add(std::move(gain), Used);
        }
    }

    void addNamed(Moment moment, const std::string& name, const Survey& survey) {
        const Definition* definition = slicer_.definitionOf(moment, name);
        if (candidate_.sources.contains(definition) &&
            lastPart(name) == name) // a stiffness, or a motor's constant
            return;
        const Traced traced = slicer_.valueOf(moment, name);
        const int rank = rankAsGain(name);
        bool fromPlant = false;
        if (definition->kind == Definition::Kind::Assigned) {
            forEachNode(moment.frame->routine.at(definition->time).value, [&](const Node& node) {
                fromPlant = fromPlant || node.isName(candidate_.bName.c_str());
            });
        }
        if (traced.fault() != nullptr && (rank == 3 || fromPlant))
            addUnread(*traced.fault(), QString::fromStdString(name), rank);
        const Definition& first = moment.frame->routine.definitions.at(name).front();
        if (traced.fault() != nullptr && rank == 3 && &first != definition)
            changed_ = changed_ || fitted(matrixIn(slicer_.valueOf({moment.frame, first.time + 1}, name)));
        const std::optional<Matrix> value = fitted(matrixIn(traced));
        const bool ofObserver = std::ranges::any_of(survey.clues, [&](const Clue& clue) {
            return clue.kind == Clue::Kind::Observer && clue.moment.frame == moment.frame &&
                   clue.moment.time == definition->time;
        });
        if (const Matrix& m = traced.value.entries;
            !value && !ofObserver && rank == 3 && m.size() > 1 && !m.isZero(0)) {
            Fault misfit{QString("it is %1×%2, and this plant needs %3×%4")
                             .arg(m.rows())
                             .arg(m.cols())
                             .arg(candidate_.plant.inputs())
                             .arg(candidate_.plant.states())};
            misfit.line = moment.frame->routine.lineAt(definition->time);
            addUnread(misfit, QString::fromStdString(name), 1);
        }
        const bool turned = value && matrixIn(traced)->rows() != value->rows();
        if (!value || ofObserver || (turned && rank < 3) || (value->size() == 1 && rank < 3))
            return;
        add({*value, 0, rank, QString::fromStdString(name).left(40),
             moment.frame->routine.lineAt(definition->time), traced.notes},
            Named);
    }

    Slicer& slicer_;
    const Candidate& candidate_;
    std::vector<Gain> gains_;
    std::vector<std::array<int, 3>> scores_;
    std::optional<Fault> unread_;
    int unreadScore_ = 0;
    bool changed_ = false;
    bool sampled_ = false; ///< the last clue was about a discretisation of the plant
};

} // namespace

Gains findGains(Slicer& slicer, const Survey& survey, const Candidate& candidate) {
    return GainFinder(slicer, candidate).find(survey);
}

std::vector<std::pair<Moment, std::string>>
namesBeside(Slicer& slicer, const Survey& survey, const Candidate& candidate,
            const std::function<bool(const std::string&)>& wanted) {
    std::vector<std::pair<Moment, std::string>> names;
    std::vector<Frame*> frames = survey.frames;
    std::stable_partition(frames.begin(), frames.end(),
                          [&](const Frame* frame) { return frame == candidate.moment.frame; });
    for (Frame* frame : frames) {
        Moment last = frame->end();
        for (const std::string& changed :
             {candidate.aName, everyName}) { // the script may go on to another plant
            const auto found = frame->routine.definitions.find(changed);
            if (frame != candidate.moment.frame || found == frame->routine.definitions.end())
                continue;
            for (const Definition& next : found->second) {
                if (next.time >= candidate.moment.time && next.time < last.time &&
                    (next.kind == Definition::Kind::Cleared ||
                     !belongsTo(slicer, {frame, next.time + 1}, candidate)))
                    last.time = next.time;
            }
        }
        if (!belongsTo(slicer, last, candidate))
            continue;
        for (const auto& entry : frame->routine.definitions) {
            slicer.context().spend(20);
            if (wanted(entry.first) && slicer.definitionOf(last, entry.first) != nullptr)
                names.emplace_back(last, entry.first);
        }
    }
    return names;
}

} // namespace halfspace::script
