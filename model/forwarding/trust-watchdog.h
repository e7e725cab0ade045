// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_WATCHDOG_H
#define TRUST_WATCHDOG_H

#include "../peer/trust-peer.h"
#include "trust-overhearing.h"

#include "ns3/ipv4-address.h"
#include "ns3/object-factory.h"
#include "ns3/wifi-phy.h"

namespace ns3::trust::detail
{

/** Rates its node's next hops by what it overhears, and shuns the neighbours that the peer
 * distrusts. It is aggregated to the node. */
class Watchdog : public Object
{
  public:
    static TypeId GetTypeId();

    /** One on the node of each of these peers, which are of one installation. \throws InputError */
    static void Install(const std::vector<Peer*>& watchers, const ObjectFactory& factory);

    Context GetContext() const
    {
        return m_context;
    }

  private:
    struct Standing
    {
        bool rated{false};
        bool failing{false}; //!< Its latest rating was bad, and has not been acted on.
        bool shunned{false};
        bool onParole{false};
        double trust{1}; //!< When it was last shunned, or looked up while it was.
        uint32_t offences{0};
        Time release;
    };

    void Attach(Peer& peer, const std::shared_ptr<const RadioDirectory>& directory);
    void OnSent(Ptr<const Packet> frame, double watts);
    void OnHeard(Ptr<const Packet> frame,
                 uint16_t mhz,
                 WifiTxVector vector,
                 MpduInfo mpdu,
                 SignalNoiseDbm signal,
                 uint16_t station);
    void OnPayloadBegin(WifiTxVector vector, Time duration);
    void OnGarbled(Ptr<const Packet> frame, double snr);
    void Tick();
    bool Rate();
    void Decide(const LookupResult& result);
    void SetShunned(PeerId neighbour, Standing& standing, bool shunned);
    bool Shuns(Ipv4Address address) const;

    Context m_context{};
    Time m_patience;
    uint32_t m_batch{};
    Time m_refresh;
    double m_threshold{};
    Time m_penalty;
    TracedCallback<PeerId, bool> m_shunTrace;

    Peer* m_peer{nullptr};
    std::shared_ptr<const RadioDirectory> m_directory;
    std::optional<Overhearing> m_overhearing;
    std::map<PeerId, Overhearing::Outcomes> m_outcomes;
    std::map<PeerId, Standing> m_standings;
    Time m_nextRefresh;
    Time m_lastLookup;
    /** The noise in the width of the frame being received, over that in 20 MHz. */
    double m_widthDb{0};
};

} // namespace ns3::trust::detail

#endif // TRUST_WATCHDOG_H
