// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PANEL_H
#define TRUST_PANEL_H

#include "trust-line.h"

#include <optional>

// So that a copy in a plugin runs its own code, even under the same names.
#pragma GCC visibility push(hidden)

namespace ns3::trust::detail
{

/** A witness that speaks of so many of the peer's own providers that a line can be fitted to it. */
struct Panellist
{
    struct Report
    {
        std::size_t provider;
        double value;
        double count;
    };

    std::vector<Report> reports;
    float weight{1};

    bool inverted{false};
    std::optional<Line> line; //!< None if it is exactly honest, or exactly inverted.
};

/**
 * Find the exact witnesses: of the groups that agree among themselves, that which best fits `own`,
 * the beliefs about the providers from own outcomes. Then fit each other witness's line against
 * both.
 */
void JudgePanel(std::vector<Panellist>& panel, const std::vector<Curve>& own);

} // namespace ns3::trust::detail

#pragma GCC visibility pop

#endif // TRUST_PANEL_H
