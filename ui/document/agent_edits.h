#pragma once

#include "core/scenario/scenario.h"

/// Edits of the agents and their graph. Whatever has a part for each agent keeps in step.
namespace halfspace {

/// The aᵢⱼ, even if they are not valid; empty if the graph is not square or has an unknown name.
Matrix drawnGraph(const Scenario& scenario);

/// Four copies of the plant, of which three hear the last. That rests at zero, so each of the others moves as
/// the plant did under continuous feedback. Throws InputError, with the cause, for a loop that agents cannot
/// have.
void makeAgents(Scenario& scenario);
/// Keeps the first agent.
void makeSinglePlant(Scenario& scenario);

/// A named graph takes it in. In any other it has no link. Throws InputError if there would be too many
/// states.
void addAgent(Scenario& scenario);
void removeAgent(Scenario& scenario, Index agent);

/// Sets whether one agent hears another. A new link is as strong as the strongest there is.
void setHearing(Scenario& scenario, Index hearer, Index sender, bool hears);
void setGraphShape(Scenario& scenario, const std::string& shape);

} // namespace halfspace
