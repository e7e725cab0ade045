// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_EPOCHS_H
#define TRUST_EPOCHS_H

#include "trust-manager.h"

namespace ns3::trust::detail
{

/** Appoints the managers of an installation, and has them take the steps of each epoch together. */
class Epochs
{
  public:
    /** The peers' community has its ring. \throws InputError */
    Epochs(const std::vector<Peer*>& peers, ManagerSetup setup);
    Epochs(const Epochs&) = delete;
    Epochs& operator=(const Epochs&) = delete;

    /** Where rounds follow the clock: run one epoch after another, with their steps spread evenly.
     */
    void RunByClock();

    /** Where they do not: if an epoch ends before this round, run it. Then go on. */
    void RunBefore(uint32_t round, const std::function<void()>& goOn);

  private:
    void ScheduleSteps(uint32_t steps, Time interval) const;
    void Repeat();

    const Peer& m_clock;
    ManagerSetup m_setup;
    uint32_t m_rounds;                                     //!< In an epoch.
    std::vector<std::pair<uint32_t, Manager*>> m_managers; //!< Each with its node's id.
    bool m_hasSteps;
};

} // namespace ns3::trust::detail

#endif // TRUST_EPOCHS_H
