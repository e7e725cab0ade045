// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_WATCHDOG_H
#define TRUST_WATCHDOG_H

#include "../advice/trust-advice-protocol.h"
#include "trust-feature-vector.h"
#include "trust-overhearing.h"
#include "trust-request-meter.h"
#include "trust-testimony.h"

#include "ns3/trust-link-cost.h"

#include <limits>

namespace ns3::trust::detail
{

/**
 * Rates its node's neighbours by what it overhears, and steers its routing away from those that the
 * peer distrusts. This is the policy alone, which is the same on any radio. It is aggregated to the
 * node.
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

    /** In hops. A relay that costs this much is worth a detour. */
    static constexpr double SHUNNED = 2;
    static constexpr double CUT_OFF = std::numeric_limits<double>::infinity();

    /** How it is joined to its node's radio and routing. Neighbours go by their first id. */
    struct Wiring
    {
        std::unique_ptr<Overhearing> overhearing;
        std::function<void(PeerId, double)> setCost;
        /** Whom it neither rates nor avoids: the other end of its own node's wormhole. */
        std::function<bool(PeerId)> spares;
        /** Under AODV, the route requests that a node may start in a second. */
        std::optional<double> requestLimit;
    };

    /** Go by the LinkCost, and not by the Threshold. \throws InputError */
    void UseLinkCost();

    /** Begin to watch. An oracle never does. */
    void Start(AdviceProtocol& advice, Switchboard& switchboard, Wiring wiring);

    /** A routing packet has come from the neighbour: `what` is a kind of request, or a reply. */
    void OnRoutingPacket(PeerId neighbour, Overheard what);

    /** For an oracle. */
    double GetCostOfAttacker() const
    {
        return m_linkCost ? GetCost(0) : CUT_OFF;
    }

    bool Scrutinises() const
    {
        return m_scrutiny.Read() || m_defence == ROUTE;
    }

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

    void OnRating(const Rating& rating);
    void OnEvidence(const Evidence& evidence);

    void Tick();
    void Rate();
    void LookUp(bool alarm);
    void OnLookup(const LookupResult& result);
    /** Decide by own ratings and the proven witnesses. */
    void Reconsider(const std::vector<PeerId>& neighbours);
    void Decide(PeerId neighbour, double trust, std::size_t recommendations);
    double GetCost(double trust) const;
    void SetShunned(PeerId neighbour, Standing& standing, bool shunned);

    Context m_context{};
    Defence m_defence{};
    Setting<bool> m_scrutiny;
    Setting<std::string> m_linkCostSpec;
    Setting<Time> m_patience;
    Setting<uint32_t> m_batch;
    Setting<Time> m_refresh;
    Setting<double> m_threshold;
    Setting<Time> m_penalty;
    TracedCallback<PeerId, bool> m_shunTrace;

    AdviceProtocol* m_advice{nullptr};
    const Agent* m_agent{nullptr};
    const Switchboard* m_switchboard{nullptr};
    Wiring m_wiring;
    Ptr<LinkCost> m_linkCost;               //!< Null where a relay is cut off or not.
    std::optional<RequestMeter> m_requests; //!< Under AODV.
    Testimony m_testimony;
    std::map<PeerId, Overhearing::Outcomes> m_outcomes;
    std::map<PeerId, Standing> m_standings;
    std::set<PeerId> m_news; //!< Those whose ratings since the last tick may change their standing.
    Time m_nextRefresh;
    Time m_lastLookup;
};

} // namespace ns3::trust::detail

#endif // TRUST_WATCHDOG_H
