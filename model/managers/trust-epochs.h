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
    /** By a peer's index. */
    using FindPeer = std::function<std::pair<const Agent&, Switchboard&>(PeerId)>;

    /** \throws InputError */
    Epochs(ManagerSetup setup, const FindPeer& find);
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

    const Agent& m_clock;
    ManagerSetup m_setup;
    uint32_t m_rounds; //!< In an epoch.
    std::vector<std::pair<uint32_t, std::unique_ptr<Manager>>>
        m_managers; //!< Each with its node's id.
    bool m_hasSteps;
};

} // namespace ns3::trust::detail

#endif // TRUST_EPOCHS_H
