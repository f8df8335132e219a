#pragma once

#include "ui/figures/loop/margin.h"
#include "ui/results/view.h"

namespace halfspace {

/// A packet that is under way, or that has only just ended.
struct Flight {
    enum class Stage : std::uint8_t { Flying, Arrived, Lost, Overtaken };

    Stage stage;
    double place;     ///< along the link, from 0 to 1
    double freshness; ///< falls from 1 to 0 once it has ended
    size_t number;
};

/// The followed rule's loop at one instant. Nothing in it tells what comes later. Under a setpoint, its
/// vectors are the plant's own, and not deviations from the steady state.
struct Moment {
    double time = 0;
    LoopState state;             ///< at the instant of an event, its `held` is still the old sample
    Vector atController;         ///< scaled as the state is
    Vector input;                ///< likewise
    bool isClipped = false;      ///< the input is at its limit
    bool isZeroed = false;       ///< the input, after a lost packet
    Margin margin;               ///< at the instant of an event, the one that fired it
    std::optional<Margin> cause; ///< of the last event, for as long as that is news
    size_t sent = 0;             ///< after t = 0
    size_t lost = 0;
    double sentAt = 0;
    double sampleAge = 0; ///< of the controller's sample
    std::vector<Flight> flights;
    std::optional<Flight::Stage> lastPacket;
};

/// The sizes that the plant's picture is made for.
struct Reach {
    Vector states; ///< positive
    double input = 1;
    bool fails = false; ///< then the run goes beyond them
};

/// Follows one rule's run. It must not outlive the results.
class LoopReader {
public:
    LoopReader(const Stage<Playback>& live, size_t rule);

    /// The reader of the view's rule. It is kept from frame to frame, and holds until the next call.
    static LoopReader& of(const Results& results, const View& view);

    /// At the view's instant; if it has none, at the first event.
    Moment at(const View& view);

    const Model& model() const { return model_; }
    const LoopModel& parts() const { return parts_; }
    size_t rule() const { return rule_; }
    const Run& run() const { return live_.runs()[rule_]; }
    const Reach& reach() const { return reach_; }
    Span opening() const { return live_.opening(); }

private:
    Packet packet(size_t index) const;
    bool wasLost(size_t number) const;
    Margin marginAfter(size_t number, const LoopState& state, double time);
    Margin causeOf(size_t number, LoopState& firing);
    void addFlights(Moment& moment, double afterglow) const;

    const Model& model_;
    const Playback& live_;
    size_t rule_;
    LoopModel parts_;
    MarginGauge gauge_;
    Reach reach_;
    bool keepsReach_ = false; ///< from before the drag that is under way
};

} // namespace halfspace
