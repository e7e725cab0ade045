// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TURNCOAT_WATCH_H
#define TRUST_TURNCOAT_WATCH_H

#include "trust-columns.h"

#include <cstdint>

namespace ns3::trust::detail
{

/** Times how long trusted providers keep their trust after they turn from good to bad. */
class TurncoatWatch
{
  public:
    explicit TurncoatWatch(std::size_t peers = 0)
        : m_providers(peers)
    {
    }

    /** At the end of each round, with the provider's truth in it and the totals of the trust placed
     * in it so far. */
    void Update(std::size_t provider, double expectedRating, double trustSum, uint64_t evaluations);

    /** The totals of trust start again from 0. The turns themselves stay counted. */
    void ForgetTrust();

    void AddTo(Facts& facts) const;

  private:
    struct Provider
    {
        bool wasGood{false};
        bool trusted{false}; //!< In the latest round in which it was evaluated.
        bool unnoticed{false};
        double trustSum{0};
        uint64_t evaluations{0};
    };

    std::vector<Provider> m_providers;
    double m_turns{0};
    double m_trustedTurns{0};
    double m_noticed{0};
    double m_roundsUnnoticed{0};
};

} // namespace ns3::trust::detail

#endif // TRUST_TURNCOAT_WATCH_H
