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
    /** Where a witness spoke twice of a target, the first counts. `time` is in rounds. */
    explicit Evidence(double time, std::vector<Recommendation> heard = {}, Context context = 0);

    double GetTime() const;
    Context GetContext() const;
    /** Empty if nobody spoke of the target. */
    const Advice& About(PeerId target) const;
    /** Everyone who was spoken of, in ascending order. */
    const std::vector<PeerId>& GetTargets() const;

  private:
    double m_time;
    Context m_context;
    std::vector<PeerId> m_targets;
    std::vector<Advice> m_advice;
};

} // namespace ns3::trust

#endif // TRUST_EVIDENCE_H
