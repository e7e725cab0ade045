// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_EVIDENCE_H
#define TRUST_EVIDENCE_H

#include "trust-types.h"

namespace ns3::trust
{

/** All that one lookup heard. */
class Evidence
{
  public:
    /**
     * \param time in rounds
     * \param heard in any order; where a witness spoke twice of a target, the first counts
     * \param context the kind of service
     * \param candidates those whose trust is wanted, in any order
     */
    explicit Evidence(double time,
                      std::vector<Recommendation> heard = {},
                      Context context = 0,
                      std::vector<PeerId> candidates = {});

    /** \return the time, in rounds. */
    double GetTime() const;

    /** \return the kind of service. */
    Context GetContext() const;

    /**
     * \param target any peer
     * \return what was said of it; empty if nobody spoke of it
     */
    const Advice& About(PeerId target) const;

    /** \return everyone who was spoken of, in ascending order. */
    const std::vector<PeerId>& GetTargets() const;

    /**
     * \return the peers that TrustModel::Evaluate will be asked about, once each and in ascending
     * order, so that Prepare can judge them together
     */
    const std::vector<PeerId>& GetCandidates() const;

  private:
    double m_time;
    Context m_context;
    std::vector<PeerId> m_targets;
    std::vector<Advice> m_advice;
    std::vector<PeerId> m_candidates;
};

} // namespace ns3::trust

#endif // TRUST_EVIDENCE_H
