// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DISCOVERY_HOST_H
#define TRUST_DISCOVERY_HOST_H

#include "trust-witness.h"

namespace ns3::trust::detail
{

/** All that a discovery sees of its peer, and the peer's way to its discovery outside lookups. */
class DiscoveryHost final : public Discovery::Host, public Protocol
{
  public:
    DiscoveryHost(const Agent& agent, Switchboard& switchboard, const Witness& witness)
        : m_agent(agent),
          m_switchboard(switchboard),
          m_witness(witness)
    {
        switchboard.Handle<Telling, &DiscoveryHost::Receive>(*this);
    }

    void TellOfRating(const Rating& rating, const Advice& advice) const;

    PeerId GetId() const override;
    uint32_t GetPeerCount() const override;
    const std::vector<PeerId>& GetContacts() override;
    double GetRound() const override;
    bool IsPresent() const override;
    toolkit::Random& GetRandom() override;
    TrustModel& GetModel() override;
    std::optional<double> GetUsefulness(PeerId witness) override;
    uint32_t Tell(PeerId to, const std::vector<PeerId>& targets, Context context) override;
    uint32_t PassOn(PeerId to, const std::vector<Discovery::Word>& heard, Context context) override;
    uint32_t GetCost(PeerId to, std::size_t records, bool passedOn) const override;
    std::vector<PeerId> ListInvented() override;
    void After(const Time& delay, std::function<void()> run) override;

  private:
    void OnStart() override;
    std::size_t GetStateBytes() const override;
    Refusal Receive(const Telling& message, const Address& from);
    /** With nothing in it yet. */
    Telling BeginTelling(const char* call, PeerId to, Context context, bool passedOn) const;
    /** How many recommendations fit in a packet, beside the rest of an empty message. */
    std::size_t CountFitting(const Telling& empty) const;
    bool CanReach(PeerId to) const;
    /** In as many packets as it needs. \return their bytes. */
    uint32_t Push(PeerId to, Telling& message);

    const Agent& m_agent;
    Switchboard& m_switchboard;
    const Witness& m_witness;
    Ptr<SettingUse> m_timers; //!< Null until one is set.
};

} // namespace ns3::trust::detail

#endif // TRUST_DISCOVERY_HOST_H
