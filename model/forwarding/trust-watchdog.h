// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_WATCHDOG_H
#define TRUST_WATCHDOG_H

#include "../peer/trust-feature-vector.h"
#include "../peer/trust-peer.h"
#include "trust-overhearing.h"
#include "trust-request-meter.h"
#include "trust-steering.h"
#include "trust-testimony.h"

#include "ns3/object-factory.h"
#include "ns3/trust-link-cost.h"
#include "ns3/wifi-phy.h"

namespace ns3::trust::detail
{

/**
 * Rates its node's neighbours by what it overhears, and steers its routing away from those that the
 * peer distrusts. It is aggregated to the node.
 */
class Watchdog : public Object
{
  public:
    static TypeId GetTypeId();

    enum Defence
    {
        SHUN,
        ROUTE,
        ORACLE
    };

    /** One on the node of each of these peers, which are of one installation. \throws InputError */
    static void Install(const std::vector<Peer*>& watchers, const ObjectFactory& factory);

    /** An oracle learns who the attackers are now. */
    void ConsultOracle();

    Context GetContext() const
    {
        return m_context;
    }

    Defence GetDefence() const
    {
        return m_defence;
    }

    /** For the monitor: all that it notices, and each trust that it works out apart from a lookup.
     */
    TracedCallback<PeerId, Overheard, double> overheardTrace;
    TracedCallback<const Candidate&> verdictTrace;

  private:
    struct Standing
    {
        bool rated{false};
        double worstRating{1};
        bool failing{false}; //!< Its latest rating was bad, and has not been acted on.
        bool shunned{false};
        bool onParole{false};
        double trust{1}; //!< When it was last shunned, or looked up while it was.
        uint32_t offences{0};
        Time release;
    };

    bool Scrutinises() const
    {
        return m_scrutiny || m_defence == ROUTE;
    }

    // In trust-watchdog-setup.cc.
    void Attach(Peer& peer, const std::shared_ptr<const RadioDirectory>& directory);
    void ChooseSteering(RoutingHooks& hooks);
    void Listen(RoutingHooks& hooks);

    void OnSent(Ptr<const Packet> frame, double watts);
    void OnHeard(Ptr<const Packet> frame,
                 uint16_t mhz,
                 WifiTxVector vector,
                 MpduInfo mpdu,
                 SignalNoiseDbm signal,
                 uint16_t station);
    void OnPayloadBegin(WifiTxVector vector, Time duration);
    void OnGarbled(Ptr<const Packet> frame, double snr);
    void OnLost(Ptr<const Packet> frame, WifiPhyRxfailureReason reason);
    void OnControl(const Packet& packet, Ipv4Address sender);
    void OnRating(const Rating& rating);
    void OnEvidence(const Evidence& evidence);

    void Tick();
    void Rate();
    void LookUp(bool alarm);
    void OnLookup(const LookupResult& result);
    /** Decide by own ratings and the proven witnesses. */
    void Reconsider(const std::vector<PeerId>& neighbours);
    void Decide(PeerId neighbour, double trust, std::size_t recommendations);
    /** One end of a wormhole neither rates nor avoids the other. */
    bool IsAccomplice(PeerId neighbour) const;
    double GetCost(double trust) const;
    void SetShunned(PeerId neighbour, Standing& standing, bool shunned);

    Context m_context{};
    Defence m_defence{};
    bool m_scrutiny{};
    std::string m_linkCostSpec;
    Time m_patience;
    uint32_t m_batch{};
    Time m_refresh;
    double m_threshold{};
    Time m_penalty;
    TracedCallback<PeerId, bool> m_shunTrace;

    Peer* m_peer{nullptr};
    std::shared_ptr<const RadioDirectory> m_directory;
    Ptr<LinkCost> m_linkCost; //!< Null where a relay is cut off or not.
    std::unique_ptr<Steering> m_steering;
    std::optional<Overhearing> m_overhearing;
    std::optional<RequestMeter> m_requests; //!< Under AODV.
    Testimony m_testimony;
    std::map<PeerId, Overhearing::Outcomes> m_outcomes;
    std::map<PeerId, Standing> m_standings;
    std::set<PeerId> m_news; //!< Those whose ratings since the last tick may change their standing.
    Time m_nextRefresh;
    Time m_lastLookup;
    /** The noise in the width of the frame being received, over that in 20 MHz. */
    double m_widthDb{0};
};

} // namespace ns3::trust::detail

#endif // TRUST_WATCHDOG_H
