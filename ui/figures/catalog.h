#pragma once

#include "ui/figures/figure.h"
#include "ui/results/view.h"

namespace halfspace {

/// A figure that the window shows and that can be exported.
struct FigureKind {
    QString name; ///< as in --figure
    QString title;
    Needs needs;
    bool isWide;         ///< by default it spans two columns of a paper
    double columnHeight; ///< in cm, at the width of one column
    double twoColumnHeight;
    Figure (*build)(const Results&, const View&);
    void (*animate)(Figure&, const Results&, const View&) = nullptr;
    Needs extras{}; ///< what it shows if it is there; exports wait for it
    std::string (*objection)(const Scenario&) = nullptr;

    /// The whole figure, zoomed as the view says and at its instant.
    Figure make(const Results& results, const View& view) const;
    /// Moves a figure that make() gave to the view's instant.
    void move(Figure& figure, const Results& results, const View& view) const;
    /// Whether make() has what it needs. Of a loop that is not stable, only a few figures can be made.
    bool canShow(const Results& results) const;
    /// Empty if the figure can be made of that scenario.
    std::string whyNotFor(const Scenario& scenario) const {
        return objection != nullptr ? objection(scenario) : std::string();
    }
    bool moves() const { return animate != nullptr; }
};

const std::vector<FigureKind>& figureCatalog();

/// Throws InputError, naming the nearest, if there is none of that name.
const FigureKind& figureKind(const QString& name);

} // namespace halfspace
