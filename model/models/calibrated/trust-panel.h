// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PANEL_H
#define TRUST_PANEL_H

#include "trust-quality-grid.h"

#include <optional>

// So that a copy in a plugin runs its own code, even under the same names.
#pragma GCC visibility push(hidden)

namespace ns3::trust::detail
{

/** A witness's report of a provider, beside what other sources say of that provider's quality. */
struct Sighting
{
    double value;
    double count;
    double mean;
    double variance;
};

/** A witness that reports slope × what it saw + offset, with noise, clamped to [0, 1]. */
struct Line
{
    /** By weighted least squares. */
    static Line Fit(const std::vector<Sighting>& sightings);

    /** The log likelihood of the reports, but for a constant. */
    double Score(const std::vector<Sighting>& sightings) const;

    /** The likelihood of each quality after one report, if `sharers` witnesses have its errors. */
    const Curve& Undo(double value, double count, double sharers) const;

    double slope;
    double offset;
    double noise{0}; //!< A variance.
    double doubt{0}; //!< The variance of the line itself.
};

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
