// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MEASUREMENTS_H
#define TRUST_MEASUREMENTS_H

#include "../../model/world/trust-workload-runner.h"
#include "trust-column-list.h"
#include "trust-ledger.h"
#include "trust-turncoat-watch.h"

#include "ns3/application-container.h"
#include "ns3/trust-counts.h"

#include <list>
#include <ostream>

namespace ns3::trust::detail
{

/** A value for each purpose of a lookup. */
template <typename Value>
struct ByPurpose : std::array<Value, 3>
{
    Value& operator[](Purpose purpose)
    {
        return this->at(static_cast<std::size_t>(purpose));
    }

    const Value& operator[](Purpose purpose) const
    {
        return this->at(static_cast<std::size_t>(purpose));
    }
};

/** What the monitor knows of one peer. */
struct PeerRecord
{
    Ptr<TrustApplication> application;
    Ptr<ServiceBehaviour> service;
    Ptr<AdviceBehaviour> advice;
    bool good{false};
    bool bad{false};
    bool dropper{false};
    std::optional<Context> watchdogContext; //!< In which its watchdog rates forwarding.
    double amount{DEFAULT_AMOUNT};          //!< Of its current request.

    ByPurpose<uint32_t> lookups{}; //!< Begun.
    uint64_t deals{0};
    uint64_t dealsWon{0};
    double trustReceived{0}; //!< Summed over good peers' lookups of it.
    uint64_t timesEvaluated{0};
};

/** One peer's trust packets. */
struct PeerTraffic
{
    uint64_t messagesSent{0};
    uint64_t bytesSent{0};
    uint64_t messagesReceived{0};
    uint64_t bytesReceived{0};
};

/** The state that the monitor's probes share. They write to it from trace sources. */
struct Measurements
{
    /** Given the whole, it sees only what the peers of one model do. \throws InputError */
    explicit Measurements(const ApplicationContainer& applications,
                          const Measurements* whole = nullptr,
                          uint16_t model = 0);
    Measurements(const Measurements&) = delete;
    Measurements& operator=(const Measurements&) = delete;

    /** Whether the lookups and deals of the peer with this index count here. */
    bool Covers(uint32_t peer) const
    {
        return m_whole == nullptr || population.models.roles[peer] == m_model;
    }

    bool IsWhole() const
    {
        return m_whole == nullptr;
    }

    /**
     * Whether the lookup is a watchdog's, and the provider forwards all that it is given, however
     * it serves.
     */
    static bool IsHonestRelay(const PeerRecord& requester,
                              Context context,
                              const PeerRecord& provider)
    {
        return requester.watchdogContext == context && !provider.dropper;
    }

    /** What trust is compared with. */
    double GetExpectedRating(const PeerRecord& requester,
                             Context context,
                             const PeerRecord& provider) const;

    double Now() const
    {
        return clock->agent.Now();
    }

    Tally& Current()
    {
        return ledger.At(Now());
    }

    /**
     * The columns on lookups are of one purpose: relays in `forward`, and otherwise services. With
     * no workload they are of relays until the first lookup of a service.
     */
    Purpose GetSubject() const
    {
        return m_subject.value_or(Purpose::RELAY);
    }

    /** Any peer has begun such a lookup. */
    void NotePurpose(Purpose purpose);

    /** As Current, for what belongs to such lookups; null if the columns are not of those. */
    Tally* CurrentFor(Purpose purpose)
    {
        if (m_subject || purpose != Purpose::RELAY)
        {
            return purpose == m_subject.value_or(Purpose::SERVICE) ? &Current() : nullptr;
        }
        return &ledger.ProvisionalAt(Now());
    }

    /** As CurrentFor, where Current is at hand. */
    Tally* NarrowTo(Purpose purpose, Tally& current)
    {
        return purpose == m_subject ? &current : CurrentFor(purpose);
    }

    /** While a trace source of one of this peer's lookups is firing. */
    Purpose GetPurposeAt(uint32_t peer) const
    {
        return population.peers[peer]->advice.requester.GetPurpose().value();
    }

    /** As CurrentFor, if a trace source of one of this peer's lookups is firing; otherwise Current.
     */
    Tally* CurrentForLookupOf(uint32_t peer)
    {
        const auto purpose = population.peers[peer]->advice.requester.GetPurpose();
        return purpose ? CurrentFor(*purpose) : &Current();
    }

    /** The index of the peer that holds the identity, or NO_PEER. */
    uint32_t GetOwner(PeerId id) const
    {
        return community->book.GetOwner(id);
    }

    /** Null for an identity that no peer holds. */
    PeerRecord* Find(PeerId id)
    {
        const uint32_t owner = GetOwner(id);
        return owner != NO_PEER ? &peers[owner] : nullptr;
    }

    std::size_t GetRoundCount() const;
    void ForEachRound(const RowSpool::Visitor& visit) const;

    /** Rows of round (from 0), rater role, mean credibility and weighings. */
    void ForEachCredibility(const RowSpool::Visitor& visit) const;
    ValueRow Summarise() const;

    Population& population;
    std::vector<PeerRecord> peers;
    std::vector<PeerTraffic> traffic;
    const PeerStack* clock{nullptr};
    std::shared_ptr<Community> community;
    Ptr<Workload> workload;
    Ledger ledger;
    /** Of the peers of each model; empty unless this is the whole of a mixed population. */
    std::list<Measurements> byModel;
    /** The text columns, in order. */
    std::vector<std::pair<std::string, std::string>> labels;
    /** Those that follow the module's own. */
    std::vector<Metric::Column> metricColumns;
    /** Each adds what a probe knows only of the run as a whole. */
    std::vector<std::function<void(Facts&)>> finalFacts;
    /** Each sets cells that were not known as their round ended. The whole run has no round. */
    std::vector<std::function<void(std::optional<std::size_t> round, ValueRow&)>> amendments;
    std::function<void()> watchOwnFlows;
    std::function<void(const FlowEvent&)> traceFlow;
    /** What a peer's batteries have given, in joules; empty if none has one. */
    std::function<double(uint32_t peer)> getEnergyUsed;
    ByPurpose<uint64_t> pendingLookups{};
    std::ostream* lookupLog{nullptr};
    std::function<void()> logPendingLookups;
    std::map<uint16_t, toolkit::Mean> credibility; //!< In this round, by rater role.

  private:
    void ReadRoles(uint32_t index);
    void UpdateTurncoats(TurncoatWatch& watch) const;

    void VisitOpenCredibility(const RowSpool::Visitor& visit) const;
    double GetLateSuccessRate() const;
    Tally CountPending() const;
    ValueRow Amend(std::optional<std::size_t> round, ValueRow row) const;

    const Measurements* m_whole;
    uint16_t m_model;
    std::optional<Purpose> m_subject;
    TurncoatWatch m_turncoats;
    RowSpool m_closedCredibility;
};

} // namespace ns3::trust::detail

#endif // TRUST_MEASUREMENTS_H
