#include "ui/widgets/glossary.h"

#include <algorithm>

namespace halfspace {

namespace {

/// A word, in any case; the pattern need only be its beginning.
GlossaryEntry wordEntry(const QString& term, const QString& pattern, const QString& meaning) {
    return {term,
            QRegularExpression("(?<![A-Za-z])(?:" + pattern + ")", QRegularExpression::CaseInsensitiveOption),
            meaning};
}

/// A symbol that is no part of a word. Only for those that mean one thing throughout the window.
GlossaryEntry symbolEntry(const QString& term, const QString& pattern, const QString& meaning) {
    return {term, QRegularExpression("(?<![A-Za-z'])(?:" + pattern + ")(?![A-Za-z])"), meaning};
}

std::vector<GlossaryEntry> loopEntries() {
    return {
        wordEntry("Plant", "plant",
                  "The thing that is controlled. It moves by dx/dt = Ax + Bu, or by its formulas."),
        wordEntry("Sensor", "sensor",
                  "It watches the plant all the time, and its rule decides when to send a sample."),
        wordEntry("Link", "link|packet",
                  "It carries each sample, as a packet, from the sensor to the controller. A real one delays "
                  "packets and loses some."),
        wordEntry("Controller", "controller",
                  "It sees only the newest sample that has reached it, and holds u = −K times that sample "
                  "until the next arrives."),
        wordEntry("Sample, copy", "samples?\\b|copy\\b",
                  "The state as it was when the sensor sent it. It grows stale as the plant moves on. The "
                  "loop view draws it in the rule's colour."),
        wordEntry("Event, message", "event|message|transmission|sent\\b",
                  "An instant at which the rule fires, and the sensor sends a fresh sample."),
        wordEntry("Rule", "rules?\\b|triggering",
                  "The test by which the sensor decides to send. It stays silent until the error reaches the "
                  "shaded side of the triggering region."),
        wordEntry("Margin of a rule", "(?<!% |stability )margin(?!, 1)",
                  "How far the rule is from firing. It sends at 0."),
        wordEntry("Magnified, shrunk", "magnified|shrunk",
                  "The pictures of the plant change scale in steps of ten, so that the state stays in view. "
                  "Numbers are always true."),
        symbolEntry(
            "x", "x(?![₀̂]|\\(tₖ)|[Ss]tates?",
            "The state: the numbers x₁, x₂, … that say where the plant is. The controller's aim is x = 0."),
        symbolEntry("x₀", "x₀", "The state at the start."),
        symbolEntry("x(tₖ)", "x\\(tₖ\\)|tₖ", "The last sample that was sent, at the time tₖ."),
        symbolEntry("e", "e|error",
                    "The error x − x(tₖ): how far the state has moved since the last sample was sent."),
        symbolEntry("u", "u|[Ii]nput",
                    "The input that the controller applies to the plant, such as a force."),
        symbolEntry("y", "y", "The output y = Cx: the part of the state that the sensor can measure."),
        symbolEntry("x̂, observer", "x̂|[Oo]bserver|estimate",
                    "Where only y is measured, an observer at the sensor estimates the state. The rule then "
                    "takes that estimate x̂ for x."),
        symbolEntry("A, B", "A(?= −|$|\\n)|B|BK",
                    "The plant's matrices in dx/dt = Ax + Bu. With a fresh sample at every instant, the loop "
                    "would follow A − BK."),
        symbolEntry("K", "K", "The controller's gain: u = −K times its sample."),
        symbolEntry("Q", "Q", "The weight of each state in the cost J. It also sets P."),
        symbolEntry("P", "P", "The matrix of V = xᵀPx. It solves (A − BK)ᵀP + P(A − BK) = −Q."),
        symbolEntry("V", "V|Lyapunov",
                    "The Lyapunov function xᵀPx, an energy that is zero only at x = 0. While it keeps "
                    "falling, the loop is settling."),
        symbolEntry("∇V", "∇V", "The direction in which V rises fastest."),
        symbolEntry("v", "v",
                    "The direction (PBK)ᵀx in which an error does most harm. An error across it does none, "
                    "and one against it helps."),
        wordEntry("Harm, 2vᵀe", "harm|2vᵀe",
                  "By how much the stale sample slows the fall of V, as the sensor reckons it. It is "
                  "negative when the error helps."),
        wordEntry("Allowance", "allowance",
                  "How much harm, or how large an error, the rule puts up with before it sends."),
        {"σ", QRegularExpression("σ"),
         "How tolerant a rule is. A larger σ allows more error before a sample is sent."},
        {"η", QRegularExpression("η"), "The margin that the dynamic rule has saved up, and may spend later."},
        {"‖ ‖", QRegularExpression("‖"), "The length of a vector, or the most that a matrix stretches one."},
        {"λₘᵢₙ, λₘₐₓ", QRegularExpression("λₘ"), "The least and the greatest eigenvalue of a matrix."},
        wordEntry("Poles", "poles?\\b",
                  "The eigenvalues of A (open loop) or of A − BK (closed loop). A loop is stable when all "
                  "lie left of the imaginary axis."),
        wordEntry("Phase portrait", "phase portrait",
                  "One state against another: the path that the plant takes, with a mark at each event."),
        wordEntry("Kick", "kick", "A sudden jump of the state."),
        wordEntry("Disturbance", "disturb", "An outside push w that is added to dx/dt."),
        wordEntry("Delay, jitter", "delay|jitter",
                  "The time that a packet takes over the link. Jitter adds a random time to it."),
        wordEntry("Loss, retry", "loss\\b|lost\\b|retr(y|ies)",
                  "A lost packet never arrives. The sensor does not learn of it, unless a retry is set."),
        wordEntry("Pin", "pin\\b|pinned|ghost",
                  "Keeps the present run as a pale ghost, to compare with after an edit.")};
}

std::vector<GlossaryEntry> ruleEntries() {
    return {wordEntry("Directional", "directional",
                      "The rule that sends only when the error does harm: when 2vᵀe reaches its allowance."),
            wordEntry("Half-space", "half-space|boundary",
                      "The errors that the directional rule allows: all on one side of a flat boundary, "
                      "however large."),
            wordEntry("Isotropic", "isotropic|disc\\b",
                      "The rule that sends when the error is large, whichever way it points: when ‖e‖ "
                      "reaches σ‖x‖, the edge of a disc."),
            wordEntry("Envelope", "envelope|falling bound",
                      "The rule that sends when V meets a bound which falls at the rate α from its value at "
                      "the last event."),
            wordEntry("Dynamic", "dynamic\\b",
                      "The directional rule with a memory: it saves unused margin and spends it later."),
            wordEntry("Periodic sampling", "period",
                      "Sending at fixed intervals h, whatever the state does. It is what event-triggered "
                      "rules have to beat."),
            wordEntry("Typed", "typed", "A rule that sends when a condition of your own comes true."),
            wordEntry("Deadband", "deadband",
                      "The rule stays silent while ‖e‖ is below this, however small x is."),
            wordEntry("Interval", "interval|inter-event", "The time between two events.")};
}

std::vector<GlossaryEntry> verdictEntries() {
    return {
        symbolEntry("N", "N", "The number of samples sent after the start. Fewer is cheaper."),
        symbolEntry(
            "J", "J|[Cc]ost",
            "The cost ∫xᵀQx dt: how far the state was from zero, and for how long. Lower is better control."),
        wordEntry("Total cost", "total cost|J \\+ λN", "J + λN, where λ is the price of one transmission."),
        wordEntry("Certified", "(?<!not )(?:certifi|proved)|decay bound",
                  "It is proved that the ideal loop settles under this rule, from every start. The decay "
                  "bound is the slowest fall of V that the proof allows."),
        wordEntry("Not certified", "not certified|not proved|sufficient, not",
                  "The proof does not cover this setting. The loop may still work: look at the run."),
        wordEntry("Margin of a bound", "% margin|stability margin|margin, 1",
                  "How far the parameter lies below the largest value that is certified, as a share of that "
                  "value."),
        wordEntry("Simple and tight bound", "simple\\b|tight\\b",
                  "Two limits on the directional rule's σ, below which it is certified. The tight one is "
                  "never smaller, and is the one that verdicts use."),
        wordEntry("Chatter", "chatter",
                  "The rule sends over four times as often as usual. A deadband or a minimum inter-event "
                  "time mends it."),
        wordEntry("Ideal loop", "ideal",
                  "The loop that the proofs assume: a linear plant whose whole state is measured exactly, "
                  "with no delay, loss, disturbance or input limit."),
        wordEntry("Checked continuously", "continuous|next check|sampled\\b|euler",
                  "The proofs assume that the rule is checked at every instant. In sampled or Euler timing "
                  "it is checked only once a step."),
        wordEntry("Baseline, saves", "baseline|sav(es|ing)\\b",
                  "A saving is how many fewer samples a rule sends than the baseline rule. Its price is the "
                  "ratio of their J."),
        wordEntry(
            "Runs away", "runs? away|runaway|diverge",
            "The state grows instead of settling. A run that has grown 10¹⁵ times is stopped as diverged."),
        wordEntry("Zeno behaviour", "zeno",
                  "Infinitely many events fall in a finite time, so the run cannot go on. No real sensor "
                  "could keep up."),
        wordEntry("Limit, unfinished", "limit at|unfinished",
                  "The run was stopped before its end: it needed too many events or steps, or it failed."),
        wordEntry(
            "Domain", "domain",
            "A formula was asked for a value that it does not have, such as the root of a negative number."),
        wordEntry("Not stable", "not stable|unstable",
                  "Some pole lies on or right of the imaginary axis, so the state does not settle. If it is "
                  "a pole of A − BK, no rule can help: K must change."),
        wordEntry("Spectral radius", "spectral radius",
                  "The factor by which the state grows, in the long run, in each sampling period. The loop "
                  "settles if it is below 1."),
        wordEntry("Study", "study|distribution", "The same rules, run from many random starts."),
        wordEntry("Tuning", "tuning",
                  "Trying a grid of values for a rule's parameter, to find the lowest total cost."),
        wordEntry("Policy", "policy",
                  "An untrusted controller, such as a neural network, that proposes inputs."),
        wordEntry("Safety gate", "gates?\\b|accepted",
                  "It accepts a policy's input only while V still falls fast enough, and otherwise applies "
                  "the safe input."),
        wordEntry("Basic gate", "basic gate|both gates",
                  "It tests how fast V falls at the instant of each check, so V can still rise between two "
                  "checks."),
        wordEntry("Look-ahead gate", "look-ahead|both gates",
                  "It also tests where V will be at the next check."),
        wordEntry("Growth rate", "growth rate",
                  "How fast ‖x‖ grows in the second half of a run, per second. Below 0 the state decays."),
        wordEntry("Angle map", "angle map|cobweb",
                  "With two states, the direction of x at one event fixes its direction at the next. The "
                  "cobweb follows that map from event to event."),
        wordEntry("Bifurcation diagram", "bifurcation",
                  "The intervals that remain in the long run, for each value of the rule's parameter. One "
                  "branch is a steady beat, a few are a cycle, and a smear is chaos."),
        wordEntry("Chatter", "chatter",
                  "The rule sends far more often than usual, because a disturbance or noise keeps e large "
                  "beside a small x. A deadband mends it."),
        wordEntry("Mission", "mission",
                  "One run. Its energy is the base load, plus its transmissions and checks.")};
}

} // namespace

const std::vector<GlossaryEntry>& glossary() {
    static const std::vector<GlossaryEntry> entries = [] {
        std::vector<GlossaryEntry> all;
        for (const auto& part : {loopEntries(), ruleEntries(), verdictEntries()})
            all.insert(all.end(), part.begin(), part.end());
        return all;
    }();
    return entries;
}

std::vector<const GlossaryEntry*> termsIn(const QString& text) {
    const QString spaced = QString(text).replace(QChar::Nbsp, ' ');
    std::vector<std::pair<qsizetype, const GlossaryEntry*>> found;
    for (const GlossaryEntry& entry : glossary()) {
        if (const QRegularExpressionMatch match = entry.spelling.match(spaced); match.hasMatch())
            found.emplace_back(match.capturedStart(), &entry);
    }
    std::sort(found.begin(), found.end());
    std::vector<const GlossaryEntry*> terms;
    terms.reserve(found.size());
    for (const auto& [place, entry] : found)
        terms.push_back(entry);
    return terms;
}

} // namespace halfspace
