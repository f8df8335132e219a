#pragma once

#include <QStringList>

namespace halfspace {

/// Carries a change over to TOML text that spells the same values in its own way. `versions` come from one
/// writer: the first means what `text` means, and the last is what is wanted. Any in between only show which
/// entry of a list of tables became which. No key is known here, so the caller checks the result.
QString patchToml(const QString& text, const QStringList& versions);

} // namespace halfspace
