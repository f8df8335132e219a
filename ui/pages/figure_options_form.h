#pragma once

#include "ui/document/workspace.h"
#include "ui/figures/figure.h"
#include "ui/widgets/widgets.h"

class QCheckBox;
class QFormLayout;

namespace halfspace {

class ScenarioField;

/// Edits the settings that the scenario keeps for one figure. The first edit keeps the figure as it
/// is shown.
class FigureOptionsForm : public Section {
public:
    /// Puts the window's view into the settings. May throw InputError.
    using Keeper = std::function<void(FigureSettings&)>;

    FigureOptionsForm(Workspace& workspace, Keeper keepAsShown);

    /// The name is as for --figure, or empty for none.
    void setSubject(const QString& name, bool isFilm);
    /// Takes the figure with no options applied, for the rows that apply and for what their blanks stand for.
    void describe(const Figure& figure);

private:
    template <class Value>
    using Finder = std::function<std::optional<Value>&(FigureSettings&)>;

    struct AxisRows {
        ScenarioField* label;
        ScenarioField* least;
        ScenarioField* most;
    };

    void change(Scenario& scenario, const Keeper& how) const;
    void edit(const QString& what, const Document::Change& how);
    PlotSettings& chosenPlot(FigureSettings& settings) const;

    ScenarioField* makeField(const QString& name, const std::function<QString(FigureSettings)>& read,
                             const std::function<void(FigureSettings&, const QString&)>& write);
    ScenarioField* makeTextField(const QString& name, const Finder<std::string>& find);
    ScenarioField* makeNumberField(const QString& name, const Finder<double>& find);
    void addRange(const QString& label, const QString& meaning, ScenarioField* from, ScenarioField* to);
    AxisRows addAxisRows(const QString& name, const std::function<AxisSettings&(FigureSettings&)>& find);
    void addLegendRow();
    void addButtons();

    void refresh();
    void showAxis(const AxisRows& rows, const Axis* axis);

    Workspace& workspace_;
    Keeper keepAsShown_;
    QString name_;
    bool isFilm_ = false;
    Figure axes_; ///< the figure without its marks

    QFormLayout* form_;
    QLabel* state_;
    QComboBox* plot_;
    QComboBox* legend_;
    QComboBox* legendPlot_;
    QCheckBox* serif_;
    QPushButton* keep_;
    QPushButton* reset_;
    std::vector<ScenarioField*> fields_;
    ScenarioField* instant_ = nullptr;
    ScenarioField* from_ = nullptr;
    ScenarioField* until_ = nullptr;
    ScenarioField* title_ = nullptr;
    AxisRows x_{};
    AxisRows y_{};
    AxisRows colours_{};
};

} // namespace halfspace
